package tomlrs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BeansTest {
    static class Device<T> {
        private T id;

        public T getId() { return id; }

        public void setId(T id) { this.id = id; }
    }

    static class Pump extends Device<Short> {
        public static int made;
        @TomlKey("max-bar") @TomlComment(text = "At most.") private int bar = 2;
        private boolean isQuiet = true;
        private String label;
        private final List<String> pipes = new ArrayList<>();
        @TomlInline public Valve valve = new Valve();
        public transient int uses;
        private int secret;
        private String link = "none";

        public int getBar() { return bar; }

        public Pump setBar(int bar) throws IOException {
            if (bar > 9) throw new IOException("it would burst");
            this.bar = bar;
            return this;
        }

        public boolean isQuiet() { return isQuiet; }

        public void setQuiet(boolean quiet) { isQuiet = quiet; }

        public Optional<String> getLabel() { return Optional.ofNullable(label); }

        public void setLabel(String label) { this.label = label; }

        public List<String> getPipes() { return pipes; }

        public int getPascals() { return bar * 100_000 + secret; }

        public String getURL() { return link; }

        public void setURL(String url) { link = url; }
    }

    static class Valve {
        @TomlInteger(base = TomlInteger.Base.Hex) public int mask = 255;
    }

    private static final String TEXT = """
            id = 7
            # At most.
            max-bar = 3
            isQuiet = false
            label = "east"
            pipes = ["a"]
            valve = { mask = 0xF }
            URL = "b"
            """;

    @Test
    void propertiesAreReadAndWrittenInTheOrderOfTheirFields() {
        Pump pump = Tomlrs.decode(TEXT, Pump.class);
        assertEquals(List.of((short) 7, 3, List.of("a")), List.of(pump.getId(), pump.getBar(), pump.getPipes()));
        assertEquals(TEXT, Tomlrs.encode(pump));
        assertEquals("[spare]\nmask = 0xFF\n", Tomlrs.encode(Map.of("spare", new Valve())));
    }

    @Test
    void initialValuesAreTheDefaults() {
        Pump pump = Tomlrs.decode("", Pump.class);
        assertEquals(List.of(2, 255), List.of(pump.getBar(), pump.valve.mask));
        assertEquals("", Tomlrs.update("", pump));
        assertEquals("max-bar = 2 # Kept.\n", Tomlrs.update("max-bar = 5 # Kept.\n", pump));
        pump.getPipes().add("x");
        assertEquals("other = 1\npipes = [\"x\"]\n", Tomlrs.update("other = 1\n", pump));
    }

    @Test
    void whatIsNoPropertyIsAnUnknownKey() {
        List<TomlDecodingException> faults = Tomlrs.check("made = 1\nuses = 1\nsecret = 1\npascals = 1", Pump.class);
        assertEquals(4, faults.stream().filter(fault -> fault.getKind() == ErrorKind.UNKNOWN_KEY).count());
    }

    @Test
    void whatASetterThrowsIsTheCauseOfAnErrorAtItsKey() {
        TomlException error = assertThrows(TomlException.class, () -> Tomlrs.decode("\nmax-bar = 10", Pump.class));
        assertEquals(List.of(2, "max-bar"), List.of(error.getLine(), error.getPathText()));
        assertInstanceOf(IOException.class, error.getCause());
    }

    static class Versioned {
        public final int version = 1;
    }

    @Test
    void aFinalNumberIsNeverChanged() {
        assertEquals(List.of(), Tomlrs.check("version = 1", Versioned.class));
        assertEquals(ErrorKind.INVALID_VALUE, Tomlrs.check("version = 2", Versioned.class).get(0).getKind());
    }

    @Test
    void aDocumentGivesAnyType() {
        try (Document document = Tomlrs.parseDocument("[[rows]]\nmask = 1\n\n[[rows]]\nmask = 'x'\n")) {
            assertEquals(1, document.getAs("rows[0]", Valve.class).mask);
            assertEquals((short) 1, document.getAs(List.of("rows", 0, "mask"), Short.class));
            assertNull(document.getAs("spare", Valve.class));
            TomlException error = assertThrows(TomlException.class, () -> document.getAs("rows", Valve[].class));
            assertEquals(List.of(5, "rows[1].mask"), List.of(error.getLine(), error.getPathText()));
            assertEquals(255, document.setIn("spare", new Valve()).getAs("spare", Valve.class).mask);
        }
    }
}
