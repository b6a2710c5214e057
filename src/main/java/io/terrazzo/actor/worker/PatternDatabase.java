package io.terrazzo.actor.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.terrazzo.simulate.Model;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A machine's models. Each is built once however many jobs want it, and they are evicted by their bytes. */
final class PatternDatabase extends AbstractBehavior<PatternDatabase.Message> {
    sealed interface Message {}

    /** Asks for a model. Cancelling the answer withdraws the request, and a build that nobody wants is interrupted. */
    record Get(String key, Supplier<Model> build, CompletableFuture<Model> answer) implements Message {}

    private record Withdrawn(Get request) implements Message {}

    private record Built(
            String key,
            Set<Get> waiting,
            @Nullable Model model,
            @Nullable Throwable error) implements Message {}

    private record Build(Future<?> work, Set<Get> waiting) {}

    private final ExecutorService builders;
    private final Cache<String, Model> models;
    private final Map<String, Build> builds = new HashMap<>();

    private PatternDatabase(ActorContext<Message> context, long bytes, ExecutorService builders) {
        super(context);
        this.builders = builders;
        models = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(bytes >> 10)
                .<String, Model>weigher((key, model) -> 1 + (int) (model.bytes() >> 10))
                .build();
    }

    static Behavior<Message> create(long bytes, ExecutorService builders) {
        return Behaviors.setup(context -> new PatternDatabase(context, bytes, builders));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Get.class, this::get)
                .onMessage(Withdrawn.class, this::withdraw)
                .onMessage(Built.class, this::built)
                .build();
    }

    private Behavior<Message> get(Get request) {
        Model known = models.getIfPresent(request.key());
        if (known != null) {
            request.answer().complete(known);
        } else {
            builds.computeIfAbsent(request.key(), key -> start(request))
                    .waiting()
                    .add(request);
            getContext().pipeToSelf(request.answer(), (model, error) -> new Withdrawn(request));
        }
        return this;
    }

    private Build start(Get request) {
        ActorRef<Message> self = getContext().getSelf();
        Set<Get> waiting = new HashSet<>();
        Future<?> work = builders.submit(() -> {
            try {
                self.tell(new Built(request.key(), waiting, request.build().get(), null));
            } catch (RuntimeException | Error e) {
                self.tell(new Built(request.key(), waiting, null, e));
            }
        });
        return new Build(work, waiting);
    }

    private Behavior<Message> withdraw(Withdrawn withdrawn) {
        Get request = withdrawn.request();
        Build build = builds.get(request.key());
        if (build != null && build.waiting().remove(request) && build.waiting().isEmpty()) {
            build.work().cancel(true);
            builds.remove(request.key());
        }
        return this;
    }

    private Behavior<Message> built(Built built) {
        // Nobody waits for a build that was interrupted, and another of the same key may have begun since.
        if (!built.waiting().isEmpty()) {
            builds.remove(built.key());
        }
        Model model = built.model();
        if (model == null) {
            built.waiting().forEach(request -> request.answer().completeExceptionally(built.error()));
        } else {
            models.put(built.key(), model);
            built.waiting().forEach(request -> request.answer().complete(model));
        }
        return this;
    }
}
