package tomlrs.portable;

import com.dylibso.chicory.wasm.types.MemoryLimits;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and writes faster than a {@code ByteBuffer} does. Android has {@link VarHandle} only from level 33. */
final class VarHandleMemory extends FlatMemory {
    private static final VarHandle SHORTS = viewAs(short[].class);
    private static final VarHandle INTS = viewAs(int[].class);
    private static final VarHandle LONGS = viewAs(long[].class);

    private VarHandleMemory(MemoryLimits limits) {
        super(limits);
    }

    /** Its type spares Android's verifier from loading this class. */
    static FlatMemory create(MemoryLimits limits) {
        return new VarHandleMemory(limits);
    }

    private static VarHandle viewAs(Class<?> array) {
        return MethodHandles.byteArrayViewVarHandle(array, ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public short readShort(int address) {
        return (short) SHORTS.get(bytes, address);
    }

    @Override
    public void writeShort(int address, short value) {
        SHORTS.set(bytes, address, value);
    }

    @Override
    public int readInt(int address) {
        return (int) INTS.get(bytes, address);
    }

    @Override
    public void writeI32(int address, int value) {
        INTS.set(bytes, address, value);
    }

    @Override
    public long readLong(int address) {
        return (long) LONGS.get(bytes, address);
    }

    @Override
    public void writeLong(int address, long value) {
        LONGS.set(bytes, address, value);
    }
}
