package io.terrazzo.method;

import io.terrazzo.grid.Grid;
import io.terrazzo.input.Site;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Planner;
import java.util.Map;

/** Runs methods without a job, so that nothing forces their hard data. */
public final class Runs {
    private Runs() {}

    public static Planner planner(Method method, Grid image, Site site, Map<String, ?> given) {
        Parameters resolved = method.resolve(image, site, Parameters.parse(method.info(), given));
        return method.prepare(image, resolved).on(site);
    }
}
