package bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** {@code Startup LIBRARY FILE} prints the nanoseconds of class loading and the first decode. */
public final class Startup {
    private Startup() {}

    public static void main(String[] arguments) throws IOException {
        String text = Files.readString(Path.of(arguments[1]));
        long start = System.nanoTime();
        Map<?, ?> data = arguments[0].equals("tomlrs")
                ? tomlrs.Tomlrs.decode(text)
                : new tools.jackson.dataformat.toml.TomlMapper().readValue(text, Map.class);
        long elapsed = System.nanoTime() - start;
        if (data.isEmpty()) {
            throw new AssertionError("nothing was decoded");
        }
        System.out.println(elapsed);
    }
}
