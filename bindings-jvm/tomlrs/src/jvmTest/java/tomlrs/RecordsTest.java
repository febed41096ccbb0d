package tomlrs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

class RecordsTest {
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE_USE)
    @interface Nullable {}

    enum Cargo {
        GRAIN,
        COAL {
            @Override
            public String toString() {
                return "black";
            }
        }
    }

    record Port(String name, @TomlKey("max-draught") double maxDraught, List<Quay> quay) {}

    private record Quay(String id, int cranes, Set<Cargo> cargo) {
        Quay {
            if (cranes < 0) throw new IllegalArgumentException("cranes cannot be negative");
            Objects.requireNonNull(id);
            if (cargo == null) cargo = Set.of();
        }
    }

    record Absent(Optional<String> pilot, Integer tugs, @Nullable String note) {}

    record Tree<T>(T value, List<Tree<T>> children) {}

    record Forest(Tree<Short> tree) {}

    record Mixed(
            BigDecimal fee,
            LocalDate since,
            Duration stay,
            SortedMap<Integer, Cargo> holds,
            Map<String, Object> extra) {}

    record Rows(int[] widths, String[][] names, char mark) {}

    record Signal(int flashCount) {}

    private static final String TEXT = """
            name = "Brill"
            max-draught = 9.5

            [[quay]]
            id = "north"
            cranes = 2
            cargo = ["COAL"]
            """;
    private static final Port PORT = new Port("Brill", 9.5, List.of(new Quay("north", 2, Set.of(Cargo.COAL))));

    private static String refusal(String text, Class<?> type) {
        TomlDecodingException error = assertThrows(TomlDecodingException.class, () -> Tomlrs.decode(text, type));
        return error.getKind().getId() + " " + error.getLine() + ":" + error.getColumn() + " " + error.getPathText();
    }

    @Test
    void recordsAreReadAndWritten() {
        assertEquals(PORT, Tomlrs.decode(TEXT, Port.class));
        assertEquals(PORT, Tomlrs.decode(TEXT.getBytes(StandardCharsets.UTF_8), Port.class));
        assertEquals(TEXT, Tomlrs.encode(PORT));
        DecodeOptions firstQuay = DecodeOptions.builder().at("quay[0]").build();
        assertEquals(PORT.quay().get(0), Tomlrs.decode(TEXT, Quay.class, firstQuay));
    }

    @Test
    void recordsAndEnumsAreValuesOfMapsAndDocuments() {
        assertEquals("cargo = \"COAL\"\n", Tomlrs.encode(Map.of("cargo", Cargo.COAL)));
        assertEquals("[light]\nflashCount = 2\n", Tomlrs.encode(Map.of("light", new Signal(2))));
        try (Document document = new Document()) {
            assertEquals(2L, document.setIn("light", new Signal(2)).getIn("light.flashCount"));
        }
    }

    @Test
    void someComponentsMayBeAbsent() {
        Absent none = new Absent(Optional.empty(), null, null);
        assertEquals(none, Tomlrs.decode("", Absent.class));
        assertEquals("", Tomlrs.encode(none));
        Absent all = new Absent(Optional.of("Ada"), 2, "late");
        assertEquals(all, Tomlrs.decode(Tomlrs.encode(all), Absent.class));
        assertEquals("# Kept.\n\nx = 1\n", Tomlrs.update("# Kept.\n\nx = 1\npilot = 'Ada'\ntugs = 2\n", none));
        assertEquals(Set.of(), Tomlrs.decode("id = 'a'\ncranes = 1", Quay.class).cargo());
    }

    @Test
    void genericRecursiveAndJdkTypes() {
        String text = "tree = { value = 1, children = [{ value = 2, children = [] }] }";
        Forest forest = new Forest(new Tree<>((short) 1, List.of(new Tree<>((short) 2, List.of()))));
        assertEquals(forest, Tomlrs.decode(text, Forest.class));
        assertEquals(Tomlrs.encode(Tomlrs.decode(text).get("tree")), Tomlrs.encode(forest.tree()));

        text = "fee = 1.50\nsince = 2030-01-02\nstay = \"PT2H\"\n\n[holds]\n1 = \"GRAIN\"\n\n[extra]\na = [1, \"b\"]\n";
        Mixed mixed = Tomlrs.decode(text, Mixed.class);
        assertEquals(List.of(new BigDecimal("1.50"), Cargo.GRAIN), List.of(mixed.fee(), mixed.holds().get(1)));
        assertEquals(text, Tomlrs.encode(mixed));

        text = "widths = [1, 2]\nnames = [[\"a\"]]\nmark = \"x\"\n";
        Rows rows = Tomlrs.decode(text, Rows.class);
        assertArrayEquals(new int[] {1, 2}, rows.widths());
        assertEquals(text, Tomlrs.encode(rows));
    }

    @Test
    void errorsHaveTheirPlace() {
        assertEquals("wrong-type 6:10 quay[0].cranes", refusal(TEXT.replace("2", "'two'"), Port.class));
        assertEquals("out-of-range 6:10 quay[0].cranes", refusal(TEXT.replace("2", "3000000000"), Port.class));
        assertEquals("invalid-value 4:1 quay[0]", refusal(TEXT.replace("2", "-2"), Port.class));
        assertEquals("invalid-value 7:10 quay[0].cargo[0]", refusal(TEXT.replace("COAL", "COLA"), Port.class));
        assertEquals("unknown-key 1:1 nmae", refusal(TEXT.replace("name", "nmae"), Port.class));
        assertEquals("missing-key 1:1 ", refusal(TEXT.replace("name", "# name"), Port.class));
        assertEquals("missing-key 4:1 quay[0]", refusal(TEXT.replace("id", "# id"), Port.class));
        assertEquals("missing-key 4:1 quay[0]", refusal(TEXT.replace("cranes", "# cranes"), Port.class));
    }

    @Test
    void whatCannotBeWrittenIsRefusedWithItsPath() {
        Tree<Object> thread = new Tree<>(Thread.currentThread(), List.of());
        TomlEncodingException error = assertThrows(TomlEncodingException.class, () -> Tomlrs.encode(thread));
        assertEquals("value", error.getPathText());
        assertEquals("java.lang.Thread is no record, enum, collection or plain value", error.getReason());
        Tree<Integer> loop = new Tree<>(1, new ArrayList<>());
        loop.children().add(loop);
        assertEquals(ErrorKind.CYCLE, assertThrows(TomlEncodingException.class, () -> Tomlrs.encode(loop)).getKind());
    }

    @Test
    void aSaveKeepsCommentsAndUnknownKeys() {
        String text = TEXT.replace("9.5", "9  # metres\nowner = 'town'") + "gate = 7\n";
        Port deeper = new Port("Brill", 9, List.of(new Quay("north", 3, Set.of(Cargo.COAL))));
        assertEquals(text.replace("2", "3"), Tomlrs.update(text, deeper));
        assertEquals("flashCount = 1\n", Tomlrs.update("", new Signal(1)));
    }

    @Test
    void settingsOfTheFormatApply() {
        Toml format = Tomlrs.format(settings -> {
            settings.setIgnoreUnknownKeys(true);
            settings.setNamingStrategy(TomlNamingStrategy.SnakeCase);
        });
        String text = "flash_count = 2\nx = 1";
        assertEquals(new Signal(2), format.decodeFromString(Tomlrs.recordSerializer(Signal.class), text));
    }
}
