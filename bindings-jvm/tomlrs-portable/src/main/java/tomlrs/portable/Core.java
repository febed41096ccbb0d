package tomlrs.portable;

import com.dylibso.chicory.runtime.ExportFunction;
import com.dylibso.chicory.runtime.GlobalInstance;
import com.dylibso.chicory.runtime.Instance;
import java.util.concurrent.ThreadLocalRandom;
import tomlrs.Request;

/** One instance of the module that {@code src/exchange.rs} describes. It serves one thread at a time. */
final class Core {
    // The offsets of the fields of `Exchange`. A range is an address and a length.
    private static final int SOURCE = 0;
    private static final int WORDS = 8;
    private static final int TEXT = 16;

    private static final int KEPT_PAGES = 256;

    private final FlatMemory memory;
    private final ExportFunction prepare;
    private final ExportFunction run;
    private final GlobalInstance stackPointer;
    private final int exchange;

    Core() {
        Instance instance = Instance.builder(Compiled.load())
                .withMachineFactory(Compiled::create)
                .withMemoryFactory(FlatMemory::of)
                .build();
        memory = (FlatMemory) instance.memory();
        prepare = export(instance, "prepare");
        run = export(instance, "run");
        // The linker makes it the first global.
        stackPointer = instance.global(0);
        long entropy = ThreadLocalRandom.current().nextLong() ^ System.nanoTime();
        export(instance, "seed").apply(entropy);
        exchange = (int) export(instance, "open").apply()[0];
    }

    private static ExportFunction export(Instance instance, String name) {
        // Shading rewrites any string that starts with the name of a package it moves.
        return instance.export(" tomlrs_kotlin_".trim() + name);
    }

    boolean isLarge() {
        return memory.pages() > KEPT_PAGES;
    }

    long run(Request request, Object[] reply) {
        long stackTop = stackPointer.getValue();
        memory.hasFailed = false;
        try {
            send(request);
            long number = run.apply(exchange, request.operation.ordinal(), request.handle)[0];
            receive(reply);
            return number;
        } catch (RuntimeException trap) {
            // Rust aborts between the allocator's steps, never inside one, so the other documents are sound.
            stackPointer.setValue(stackTop);
            if (memory.hasFailed) {
                throw new OutOfMemoryError("no room for a call of tomlrs");
            }
            throw trap;
        }
    }

    private void send(Request request) {
        prepare.apply(exchange, request.sourceSize, request.wordCount, request.textLength);
        if (request.source != null) {
            memory.write(address(SOURCE), request.source);
        }
        if (request.words != null) {
            memory.from(address(WORDS)).asIntBuffer().put(request.words, 0, length(WORDS));
        }
        if (request.text != null) {
            memory.from(address(TEXT)).asCharBuffer().put(request.text, 0, length(TEXT));
        }
    }

    private void receive(Object[] reply) {
        if (address(WORDS) != 0) {
            int[] words = new int[length(WORDS)];
            memory.from(address(WORDS)).asIntBuffer().get(words);
            reply[0] = words;
        }
        if (address(SOURCE) != 0) {
            reply[1] = memory.readBytes(address(SOURCE), length(SOURCE));
        } else if (address(TEXT) != 0) {
            char[] text = new char[length(TEXT)];
            memory.from(address(TEXT)).asCharBuffer().get(text);
            reply[1] = text;
        }
    }

    private int address(int range) {
        return memory.readInt(exchange + range);
    }

    private int length(int range) {
        return memory.readInt(exchange + range + Integer.BYTES);
    }
}
