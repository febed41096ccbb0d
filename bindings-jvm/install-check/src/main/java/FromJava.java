import java.util.Comparator;
import java.util.List;
import java.util.Map;
import tomlrs.DecodeOptions;
import tomlrs.Document;
import tomlrs.EncodeOptions;
import tomlrs.ErrorKind;
import tomlrs.Place;
import tomlrs.Style;
import tomlrs.TomlDecodingException;
import tomlrs.TomlVersion;
import tomlrs.Tomlrs;

/** Uses each part of the plain API from Java, with no Kotlin in sight. */
public final class FromJava {
    private FromJava() {}

    public static void main(String[] arguments) {
        String text = "port = 80 # public\n";
        Map<String, Object> data = Tomlrs.decode(text);
        data.put("port", 8080);
        expect("port = 8080 # public\n", Tomlrs.update(text, data));

        data.put("mask", Tomlrs.styled(255, Style.builder().base(16).build()));
        expect("mask = 0xFF\nport = 8080\n", Tomlrs.encode(data, EncodeOptions.builder().sortKeys(true).build()));

        try (Document document = Tomlrs.parseDocument(text)) {
            document.setIn("hosts", List.of("a")).appendIn(List.of("hosts"), "b").removeIn("port");
            expect("hosts = [\"a\", \"b\"]\n", document.toString());
            document.setIn("workers", 4, Place.before("hosts")).sortIn("hosts", Comparator.<String>reverseOrder());
            expect("workers = 4\nhosts = [\"b\", \"a\"]\n", document.toString());
            expect(List.of(4, "x"), List.of(document.getInt("workers", 1), document.getString("name", "x")));
        }
        expect("port = 81 # public\n", Tomlrs.update(text, Map.of("port", 81), Map.of("port", 80)));
        expect(2, Tomlrs.check("a = \nb = 1\nc = ?\n").size());

        try {
            Tomlrs.decode("t = 07:32", DecodeOptions.builder().version(TomlVersion.V1_0).build());
            throw new AssertionError("TOML 1.0 requires seconds");
        } catch (TomlDecodingException error) {
            expect(List.of(ErrorKind.VERSION, 1), List.of(error.getKind(), error.getLine()));
        }
    }

    private static void expect(Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("expected " + expected + ", got " + actual);
        }
    }
}
