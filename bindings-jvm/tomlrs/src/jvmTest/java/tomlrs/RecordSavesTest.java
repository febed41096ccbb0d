package tomlrs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A save of a record removes or changes only what the caller did. */
class RecordSavesTest {
    record Part(String name, int port, int pause) {}

    record Plain(String name, int port, int pause, Part server, List<Part> jobs) {}

    record AliasedPart(String name, @TomlKey("listen") int port, int pause) {}

    record Aliased(String name, @TomlKey("listen") int port, int pause, AliasedPart server, List<AliasedPart> jobs) {}

    record ConvertingPart(String name, int port, Duration pause) {
        ConvertingPart {
            name = name.toUpperCase(java.util.Locale.ROOT);
        }
    }

    record Converting(String name, int port, Duration pause, ConvertingPart server, List<ConvertingPart> jobs) {}

    private static <T> void assertKeeps(Class<T> type, String portKey, String pause, boolean mayRefuse) {
        Toml lax = Tomlrs.format(settings -> settings.setIgnoreUnknownKeys(true));
        for (int seed = 0; seed < 50; seed += 7) {
            DamagedSettings file = new DamagedSettings(seed, portKey, pause);
            T base = Tomlrs.decode(file.getSound(), type);
            T value = Tomlrs.decode(file.getSound().replace(portKey + " = 0", portKey + " = 99"), type);
            file.assertKeptBy(mayRefuse, text -> Tomlrs.update(text, value));
            file.assertKeptBy(mayRefuse, text -> Tomlrs.update(text, value, base));
            file.assertKeptBy(mayRefuse, text -> lax.update(Tomlrs.recordSerializer(type), text, value));
        }
    }

    @Test
    void foreignKeysStayWhateverIsWrongWithTheFile() {
        assertKeeps(Plain.class, "port", "5", false);
        assertKeeps(Aliased.class, "listen", "5", true);
        assertKeeps(Converting.class, "port", "'1m 5s'", true);
    }

    @Test
    void aFileIsUpdatedWithARecordOrAMap(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("app.toml");
        Part base = new Part("a", 1, 5);
        assertTrue(Tomlrs.updateFile(file, base));
        assertFalse(Tomlrs.updateFile(file, base, DecodeOptions.DEFAULT));
        assertTrue(Tomlrs.updateFile(file, Map.of("name", "theirs"), Map.of()));
        assertTrue(Tomlrs.updateFile(file, new Part("a", 2, 5), base));

        EncodeOptions failing = EncodeOptions.builder().onConflict(OnConflict.FAIL).matchBy("name", "id").build();
        TomlException conflict = assertThrows(
                TomlException.class,
                () -> Tomlrs.updateFile(file, new Part("ours", 1, 5), base, DecodeOptions.DEFAULT, failing));
        assertEquals(ErrorKind.CONFLICT, conflict.getKind());
        assertEquals("name = \"theirs\"\nport = 2\npause = 5\n", Files.readString(file));
    }
}
