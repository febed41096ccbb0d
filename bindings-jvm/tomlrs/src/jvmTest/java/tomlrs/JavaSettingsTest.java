package tomlrs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JavaSettingsTest {
    record Config(String name, Boolean verbose, Mode mode, Server server, List<Job> jobs) {}

    enum Mode {
        @TomlKey("fast") FAST,
        @TomlKey("safe") SAFE
    }

    record Server(String host, int port, List<String> tags) {}

    static class Job {
        public String name;
        public int minutes;
        public int retries;
    }

    @Test
    void theSharedFaults() {
        String text = SettingsCases.text("faults.toml");
        SettingsCases.assertFaults(Tomlrs.check(text, Config.class), true);
        Toml lax = Tomlrs.format(settings -> settings.setIgnoreUnknownKeys(true));
        SettingsCases.assertFaults(lax.check(Tomlrs.javaSerializer(Config.class), text, true), true);
        SettingsCases.assertFaults(lax.check(Tomlrs.javaSerializer(Config.class), text), false);
    }

    record Mast(String name, int height, String paint) {
        Mast {
            Objects.requireNonNull(name);
            if (height < 0) throw new IllegalArgumentException("below ground");
            if (paint == null) paint = "grey";
        }
    }

    private static List<String> reasons(String text, Class<?> type) {
        return Tomlrs.check(text, type).stream().map(fault -> fault.getReason().split(",")[0]).toList();
    }

    @Test
    void aRecordLacksOnlyWhatTheTextLacks() {
        assertEquals(
                List.of("missing key `host`", "missing key `tags`", "expected an integer"),
                reasons("\nport = 'x'", Server.class));
        assertEquals(List.of("expected a string"), reasons("name = 1\nheight = 2", Mast.class));
        assertEquals(List.of("expected an integer"), reasons("name = 'a'\nheight = 'b'", Mast.class));
        assertEquals(List.of("missing key `height`"), reasons("name = 'a'", Mast.class));
        assertEquals(List.of("below ground"), reasons("name = 'a'\nheight = -1", Mast.class));
        assertEquals(List.of(), reasons("name = 'a'\nheight = 1", Mast.class));
    }

    static class Named {
        @TomlComment(text = "Shown in the title.")
        public String name = "kettle";

        @TomlComment(text = "Send requests through this host.")
        public String proxy;
    }

    record FirstListener(@TomlComment(text = "Above 1023.") int port) {}

    static class First extends Named {
        @TomlComment(text = "Where to listen.")
        public FirstListener server = new FirstListener(8080);
    }

    record Listener(
            @TomlComment(text = "Above 1023.") int port,
            @TomlComment(text = "Turns on TLS.") Optional<String> certificate) {}

    static class Second extends Named {
        @TomlComment(text = "How often to try again.")
        public int retries = 3;

        @TomlComment(text = "Where to listen.")
        public Listener server = new Listener(8080, Optional.empty());
    }

    static class Third extends Second {
        @TomlComment(text = "What is recorded.")
        public Log log = new Log();
    }

    static class Log {
        @TomlComment(text = "How much to say.")
        public String level = "info";

        @TomlComment(text = "Standard error if absent.")
        public String file;
    }

    private static String upgrade(String text, Class<?> type) {
        EncodeOptions adding = EncodeOptions.builder().addMissingKeys(true).build();
        return Tomlrs.update(text, Tomlrs.decode(text, type), DecodeOptions.DEFAULT, adding);
    }

    @Test
    void aFileIsGeneratedAndUpgradedTwice() {
        SettingsCases.assertStory(
                text -> upgrade(text, First.class),
                text -> upgrade(text, Second.class),
                text -> upgrade(text, Third.class));
    }

    record Run(BigInteger seed, Duration pause) {}

    @Test
    void bigIntegersAndDurations() {
        String text = "seed = 340282366920938463463374607431768211455\npause = '45s'\n";
        Run run = Tomlrs.decode(text, Run.class);
        assertEquals(new Run(BigInteger.TWO.pow(128).subtract(BigInteger.ONE), Duration.ofSeconds(45)), run);
        assertEquals(text.replace("'45s'", "\"PT45S\""), Tomlrs.encode(run));
        Run changed = new Run(run.seed().subtract(BigInteger.ONE), Duration.ofSeconds(50));
        assertEquals(text.replace("455", "454").replace("45s", "50s"), Tomlrs.update(text, changed));
    }
}
