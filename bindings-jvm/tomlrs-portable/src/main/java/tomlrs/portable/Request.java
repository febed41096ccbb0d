package tomlrs.portable;

/** The arguments of one call. Any of the arrays may be null. */
final class Request {
    final int operation;
    final long handle;
    final byte[] source;
    final int[] words;
    final char[] text;
    final int[] bounds;

    Request(int operation, long handle, byte[] source, int[] words, char[] text, int[] bounds) {
        this.operation = operation;
        this.handle = handle;
        this.source = source;
        this.words = words;
        this.text = text;
        this.bounds = bounds;
    }
}
