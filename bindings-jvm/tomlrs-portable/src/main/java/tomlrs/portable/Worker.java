package tomlrs.portable;

import java.util.ArrayDeque;
import java.util.function.LongSupplier;

/**
 * A thread with a large stack, which cannot be interrupted. It ends when idle, so that it does not keep the class loader
 * alive. An executor would not do: a caller that overflows its stack inside one can leave it without a thread for good.
 */
final class Worker implements Runnable {
    private static final long STACK_BYTES = 16 << 20;
    private static final long IDLE_MILLISECONDS = 1000;

    private final ArrayDeque<Task> tasks = new ArrayDeque<>();
    private boolean isRunning;

    /** Waits for the result through interrupts, and leaves the caller's flag as it finds it. */
    long call(LongSupplier work) {
        Task task = new Task(work);
        synchronized (this) {
            if (!isRunning) {
                Thread thread = new Thread(null, this, "portable engine of tomlrs", STACK_BYTES) {
                    /** It is in the group of some caller, whose interrupt would stop everybody's edit half-way. */
                    @Override
                    public void interrupt() {}
                };
                thread.setDaemon(true);
                thread.setContextClassLoader(null);
                thread.start();
                isRunning = true;
            }
            tasks.addLast(task);
            notify();
        }
        return task.await();
    }

    @Override
    public void run() {
        for (Task task = next(); task != null; task = next()) {
            task.run();
        }
    }

    private synchronized Task next() {
        try {
            if (tasks.isEmpty()) {
                wait(IDLE_MILLISECONDS);
            }
        } catch (InterruptedException impossible) {
            // As if the time were up.
        }
        isRunning = !tasks.isEmpty();
        return tasks.pollFirst();
    }

    private static final class Task {
        private final LongSupplier work;
        private boolean isDone;
        private long result;
        private Throwable failure;

        Task(LongSupplier work) {
            this.work = work;
        }

        synchronized void run() {
            try {
                result = work.getAsLong();
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            }
            isDone = true;
            notify();
        }

        synchronized long await() {
            boolean wasInterrupted = false;
            while (!isDone) {
                try {
                    wait();
                } catch (InterruptedException interrupt) {
                    wasInterrupted = true;
                }
            }
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
            if (failure instanceof Error) {
                throw (Error) failure;
            }
            if (failure != null) {
                throw new IllegalStateException("a bug in tomlrs", failure);
            }
            return result;
        }
    }
}
