package bench;

import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Gives each JMH iteration to the next library and file in turn. So the libraries are interleaved,
 * and the JIT compiles each for all the files, not for one.
 */
@State(Scope.Thread)
public class Rotation {
    /** One job on each line. */
    @Param("")
    public String jobs;

    private List<Supplier<Object>> tasks;
    private Supplier<Object> task;
    private int turn;

    @Setup(Level.Trial)
    public void prepare() {
        tasks = jobs.lines().map(line -> Job.parse(line).task()).toList();
    }

    @Setup(Level.Iteration)
    public void takeTurn() {
        task = tasks.get(turn++ % tasks.size());
    }

    @Benchmark
    public Object run() {
        return task.get();
    }
}
