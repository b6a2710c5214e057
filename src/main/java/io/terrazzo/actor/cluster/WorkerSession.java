package io.terrazzo.actor.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.JoinSeedNodes;
import akka.stream.SystemMaterializer;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.actor.Wire;
import io.terrazzo.actor.feed.Causes;
import io.terrazzo.actor.worker.LocalWorker;
import io.terrazzo.actor.worker.Worker;
import io.terrazzo.actor.worker.WorkerContext;
import io.terrazzo.actor.worker.WorkerReport;
import io.terrazzo.job.Job;
import io.terrazzo.store.JobSpec;
import io.terrazzo.store.Spool;
import io.terrazzo.store.UploadReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker's time in the cluster: it finds the coordinator, offers its threads, and works until the link closes. */
final class WorkerSession extends AbstractBehavior<Object> {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerSession.class);

    /** After this long unanswered it starts over, since the coordinator's name may lead elsewhere by then. */
    private static final Duration TIME_TO_JOIN = Duration.ofSeconds(30);

    /** What outlasts a session. */
    record Terms(
            ServerSettings settings, String version, Path folder, UploadReader reader, Consumer<String> onRefusal) {}

    record Leave(String reason) {}

    private record Unanswered() {}

    private final Terms terms;
    private final Address coordinator;
    private @Nullable Link link;
    private @Nullable LocalWorker worker;

    private WorkerSession(ActorContext<Object> context, Terms terms, Address coordinator) {
        super(context);
        this.terms = terms;
        this.coordinator = coordinator;
        Cluster cluster = Cluster.get(context.getSystem());
        cluster.manager().tell(new JoinSeedNodes(List.of(coordinator)));
        ActorRef<Object> self = context.getSelf();
        context.getSystem().receptionist().tell(Receptionist.subscribe(ClusterNode.COORDINATOR, self.narrow()));
        context.scheduleOnce(TIME_TO_JOIN, self, new Unanswered());
        akka.cluster.Cluster.get(context.getSystem())
                .registerOnMemberRemoved(() -> self.tell(new Leave("the cluster took this worker for lost")));
    }

    static Behavior<Object> create(Terms terms, Address coordinator) {
        return Behaviors.setup(context -> new WorkerSession(context, terms, coordinator));
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(
                        Wire.Run.class,
                        run -> order(local ->
                                local.run(new Worker.Assignment(run.assignment(), run.job(), run.index(), null))))
                .onMessage(Wire.Drop.class, drop -> order(local -> local.drop(drop.job())))
                .onMessage(Receptionist.Listing.class, this::greet)
                .onMessage(Wire.Welcome.class, this::begin)
                .onMessage(Wire.Refused.class, refused -> {
                    terms.onRefusal().accept(refused.reason());
                    return Behaviors.stopped();
                })
                .onMessage(
                        Unanswered.class,
                        unused -> worker != null
                                ? this
                                : leave("nothing answers; check the address and the certificates"))
                .onMessage(Leave.class, leave -> leave(leave.reason()))
                .build();
    }

    private Behavior<Object> order(Consumer<Worker> order) {
        if (worker != null) {
            order.accept(worker);
        }
        return this;
    }

    private Behavior<Object> greet(Receptionist.Listing listing) {
        for (ActorRef<Wire> gateway : listing.getServiceInstances(ClusterNode.COORDINATOR)) {
            if (link == null) {
                ServerSettings own = terms.settings();
                link = new Link(SystemMaterializer.get(getContext().getSystem()).materializer());
                getContext().pipeToSelf(link.closed(), (reason, error) -> new Leave(reason));
                gateway.tell(new Wire.Hello(
                        terms.version(),
                        own.name(),
                        own.threads(),
                        own.memory().simulations(),
                        link.outgoing(),
                        getContext().getSelf().narrow()));
            }
        }
        return this;
    }

    private Behavior<Object> begin(Wire.Welcome welcome) throws IOException {
        Link open = link;
        if (open == null) {
            return this;
        }
        FileCache files = new FileCache(terms.folder(), open);
        WorkerContext machine = new WorkerContext(
                terms.settings(), welcome.attempts(), welcome.failRate(), report -> send(report, open));
        LocalWorker local =
                new LocalWorker(getContext(), machine, (spec, threads) -> read(spec, files, threads), () -> {});
        ActorRef<Object> self = getContext().getSelf();
        open.receive(welcome.orders(), message -> {
            if (message instanceof Wire.Chunk chunk) {
                files.append(chunk.bytes());
            } else if (message instanceof Wire.EndOfFile end) {
                files.end(end);
            } else if (message instanceof Wire.Peek peek) {
                open.send(new Wire.Peeked(
                        peek.request(),
                        local.peek(peek.assignment(), peek.cursor()).join()));
            } else if (!(message instanceof Wire.Filler)) {
                self.tell(message);
            }
        });
        worker = local;
        LOG.info("Joined {} as {}", coordinator.hostPort(), terms.settings().name());
        return this;
    }

    private CompletionStage<Job> read(JobSpec spec, FileCache files, Executor threads) {
        return CompletableFuture.allOf(spec.files().stream().map(files::fetch).toArray(CompletableFuture<?>[]::new))
                .thenApplyAsync(fetched -> terms.reader().resolve(spec, files::path), threads);
    }

    /** A result waits for the network in a spool, so that its heap is free for the next realization. */
    private void send(WorkerReport report, Link open) {
        if (!(report instanceof WorkerReport.Finished finished)) {
            open.send((Wire) report);
            return;
        }
        try {
            Spool spool = Spool.of(terms.folder(), finished.pending().body());
            open.send(spool::chunk, error -> {
                spool.discard();
                return new Wire.EndOfResult(
                        report.assignment(), finished.pending().result(), error);
            });
        } catch (IOException e) {
            open.send(new WorkerReport.Failed(
                    report.assignment(), "On " + terms.settings().name() + ": " + Causes.of(e)));
        }
    }

    private Behavior<Object> leave(String reason) {
        LOG.info("Not working for {}: {}", coordinator.hostPort(), reason);
        if (worker != null) {
            worker.close();
        }
        if (link != null) {
            link.close(reason);
        }
        return Behaviors.stopped();
    }
}
