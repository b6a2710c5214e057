package io.terrazzo.method.filter;

import io.terrazzo.grid.ValueType;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Input;
import io.terrazzo.input.Mask;
import io.terrazzo.input.Site;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.training.TrainingSet;
import java.util.List;

/** A method whose model is a {@link RandomPath}, which settles what it takes and the heap of a realization. */
abstract class RandomPathMethod implements Method {
    private final MethodInfo info;

    RandomPathMethod(String name, String summary, List<Parameter<?>> parameters) {
        List<Input<?>> inputs = List.of(HardData.INPUT, Mask.INPUT, CarriedVariables.INPUT);
        info = new MethodInfo(name, summary, List.of(ValueType.values()), inputs, parameters);
    }

    @Override
    public MethodInfo info() {
        return info;
    }

    /** The canvas, a checkpoint of it, and the path. */
    @Override
    public long realizationBytes(TrainingSet training, Site site, Parameters resolved) {
        return CellStates.bytes(training.grid(), site) + 4L * site.shape().cells();
    }
}
