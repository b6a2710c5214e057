package io.terrazzo.method.correlation;

import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Site;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.training.TrainingSet;
import java.util.List;

/** Cross-correlation simulation (Tahmasebi et al., 2012): every tile is sought in the whole image, at full resolution. */
public final class Ccsim implements Method {
    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "ccsim",
                "Tiles on a raster path, each found by cross-correlation with the whole image",
                List.of(ValueType.values()),
                CorrelationModel.INPUTS,
                CorrelationModel.PARAMETERS);
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        return CorrelationModel.resolve(training.first(), given);
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        int[] noCoTemplate = new int[3];
        return new CorrelationModel(training.grid(), resolved, 1, 0, noCoTemplate);
    }

    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        return CorrelationModel.mostBytes(training.grid(), 1);
    }

    @Override
    public long realizationBytes(TrainingSet training, Site site, Parameters resolved) {
        return CorrelationModel.realizationBytes(training.grid(), site);
    }
}
