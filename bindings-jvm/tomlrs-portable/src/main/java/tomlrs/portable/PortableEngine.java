package tomlrs.portable;

import java.util.ArrayDeque;
import tomlrs.Engine;
import tomlrs.Operation;
import tomlrs.Request;

/**
 * The core of tomlrs as JVM bytecode. tomlrs finds this class by itself; it is no part of the API.
 *
 * <p>An interrupt or the end of the stack stops the compiled code anywhere, which spoils its memory. So a call that
 * keeps nothing runs on the caller's thread, in a {@link Core} that can be thrown away. Documents live in one core that
 * only the {@link Worker} runs; it also repeats the calls that were stopped.
 */
public final class PortableEngine implements Engine {
    private final int mostSpares = Runtime.getRuntime().availableProcessors();
    private final ArrayDeque<Core> spares = new ArrayDeque<>();
    private final Worker worker = new Worker();

    // The worker alone uses these two.
    private Core shared;
    private long openHandles;

    /** Makes the first core on the worker, since a class whose initializer overflows the stack is lost for good. */
    public PortableEngine() {
        worker.call(() -> runAlone(new Request(Operation.VERSION, 0, null, null, 0, null, 0), new Object[2]));
    }

    @Override
    public long run(Request request, Object[] reply) {
        if (request.usesHandles) {
            return worker.call(() -> runShared(request, reply));
        }
        if (!Thread.currentThread().isInterrupted()) {
            try {
                return runAlone(request, reply);
            } catch (RuntimeException | StackOverflowError stopped) {
                // If the fault is the core's own, the worker meets it too.
            }
        }
        return worker.call(() -> runAlone(request, reply));
    }

    private long runAlone(Request request, Object[] reply) {
        Core core;
        synchronized (spares) {
            core = spares.pollLast();
        }
        if (core == null) {
            core = new Core();
        }
        long number = core.run(request, reply);
        keep(core);
        return number;
    }

    private void keep(Core core) {
        synchronized (spares) {
            if (spares.size() < mostSpares && !core.isLarge()) {
                spares.addLast(core);
            }
        }
    }

    private long runShared(Request request, Object[] reply) {
        if (shared == null) {
            shared = new Core();
        }
        try {
            long number = shared.run(request, reply);
            if (request.operation.getGivesHandle() && number > 0) {
                openHandles++;
            } else if (request.operation == Operation.FREE) {
                openHandles--;
            }
            return number;
        } finally {
            // A core's memory never shrinks.
            if (openHandles == 0 && shared.isLarge()) {
                shared = null;
            }
        }
    }
}
