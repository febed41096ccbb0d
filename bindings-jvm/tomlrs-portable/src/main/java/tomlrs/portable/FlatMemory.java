package tomlrs.portable;

import com.dylibso.chicory.runtime.ConstantEvaluators;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.wasm.types.ActiveDataSegment;
import com.dylibso.chicory.wasm.types.DataSegment;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The module's memory as one array. Chicory's own are split into pages so that threads can share them, which slows each
 * access.
 */
@SuppressWarnings("removal")
class FlatMemory implements Memory {
    private final int initialPages;
    private int pages;
    byte[] bytes = {};
    private ByteBuffer view;
    /** Set when the memory cannot grow. */
    boolean hasFailed;

    FlatMemory(MemoryLimits limits) {
        initialPages = limits.initialPages();
        if (grow(initialPages) < 0) {
            throw new OutOfMemoryError("no room for the portable engine of tomlrs");
        }
    }

    static FlatMemory of(MemoryLimits limits) {
        boolean isAndroid = "Dalvik".equals(System.getProperty("java.vm.name"));
        return isAndroid ? new FlatMemory(limits) : VarHandleMemory.create(limits);
    }

    ByteBuffer from(int address) {
        return ByteBuffer.wrap(bytes, address, bytes.length - address).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The allocator must be told of a full heap: an error thrown through it would leave it half-way. */
    private boolean reserve(int size) {
        try {
            byte[] larger = Arrays.copyOf(bytes, size);
            view = ByteBuffer.wrap(larger).order(ByteOrder.LITTLE_ENDIAN);
            bytes = larger;
            return true;
        } catch (OutOfMemoryError full) {
            return false;
        }
    }

    @Override
    public int pages() {
        return pages;
    }

    @Override
    public int grow(int more) {
        int before = pages();
        if (more < 0 || more > RUNTIME_MAX_PAGES - before) {
            hasFailed = true;
            return -1;
        }
        int needed = (before + more) * PAGE_SIZE;
        if (needed > bytes.length && !reserve(Memory.bytes(2 * (before + more))) && !reserve(needed)) {
            hasFailed = true;
            return -1;
        }
        pages += more;
        return before;
    }

    @Override
    public int initialPages() {
        return initialPages;
    }

    @Override
    public int maximumPages() {
        return RUNTIME_MAX_PAGES;
    }

    @Override
    public void initialize(Instance instance, DataSegment[] segments) {
        for (DataSegment segment : segments) {
            ActiveDataSegment active = (ActiveDataSegment) segment;
            int address = (int) ConstantEvaluators.computeConstantValue(instance, active.offsetInstructions())[0];
            write(address, active.data());
        }
    }

    @Override
    public void write(int address, byte[] data, int offset, int size) {
        System.arraycopy(data, offset, bytes, address, size);
    }

    @Override
    public byte[] readBytes(int address, int size) {
        return Arrays.copyOfRange(bytes, address, address + size);
    }

    @Override
    public void copy(int to, int from, int size) {
        System.arraycopy(bytes, from, bytes, to, size);
    }

    @Override
    public void fill(byte value, int start, int end) {
        Arrays.fill(bytes, start, end, value);
    }

    @Override
    public void zero() {
        // Only a new memory is asked to, which is zero already.
    }

    @Override
    public byte read(int address) {
        return bytes[address];
    }

    @Override
    public void writeByte(int address, byte value) {
        bytes[address] = value;
    }

    @Override
    public short readShort(int address) {
        return view.getShort(address);
    }

    @Override
    public void writeShort(int address, short value) {
        view.putShort(address, value);
    }

    @Override
    public int readInt(int address) {
        return view.getInt(address);
    }

    @Override
    public void writeI32(int address, int value) {
        view.putInt(address, value);
    }

    @Override
    public long readLong(int address) {
        return view.getLong(address);
    }

    @Override
    public void writeLong(int address, long value) {
        view.putLong(address, value);
    }

    @Override
    public float readFloat(int address) {
        return view.getFloat(address);
    }

    @Override
    public void writeF32(int address, float value) {
        view.putFloat(address, value);
    }

    @Override
    public double readDouble(int address) {
        return view.getDouble(address);
    }

    @Override
    public void writeF64(int address, double value) {
        view.putDouble(address, value);
    }

    @Override
    public long readU16(int address) {
        return view.getChar(address);
    }

    @Override
    public long readF32(int address) {
        return readInt(address);
    }

    @Override
    public long readF64(int address) {
        return readLong(address);
    }

    @Override
    public boolean shared() {
        return false;
    }

    // The rest serves shared memories, which the module does not have.

    @Override
    public Object lock(int address) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int waitOn(int address, int expected, long timeout) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int waitOn(int address, long expected, long timeout) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int notify(int address, int threads) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void initPassiveSegment(int segment, int address, int offset, int size) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void drop(int segment) {
        throw new UnsupportedOperationException();
    }
}
