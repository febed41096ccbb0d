package example;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import tomlrs.Document;
import tomlrs.Toml;
import tomlrs.TomlComment;
import tomlrs.TomlKey;
import tomlrs.TomlNamingStrategy;
import tomlrs.Tomlrs;

/** Uses each kind of Java class that Java 8 has, and files. */
public final class Beans {
    private Beans() {}

    public enum Fuel {
        @TomlKey("wood") WOOD,
        @TomlKey("gas") GAS
    }

    public static class Oven {
        @TomlComment(text = "In degrees.")
        private int maxHeat = 250;
        public Fuel fuel = Fuel.WOOD;
        public Duration rest = Duration.ofMinutes(5);
        public Optional<LocalDate> swept = Optional.empty();
        public BigInteger serial = BigInteger.ONE;
        public List<Tray> trays = new ArrayList<>();
        public Map<Integer, UUID> probes = new LinkedHashMap<>();

        public int getMaxHeat() {
            return maxHeat;
        }

        public void setMaxHeat(int maxHeat) {
            this.maxHeat = maxHeat;
        }
    }

    public static class Tray {
        @TomlKey("cm")
        public double[] size = {};
    }

    public static void main(String[] arguments) throws IOException {
        String text = "fuel = 'gas' # for now\nrest = '90s'\nswept = 2030-01-02\nserial = 18446744073709551615\n"
                + "\n[[trays]]\ncm = [40.0, 30.5]\n";
        Oven oven = Tomlrs.decode(text, Oven.class);
        expect(Tomlrs.encode(oven), Tomlrs.encode(Tomlrs.decode(Tomlrs.encode(oven), Oven.class)));
        expect(true, Tomlrs.encode(oven).startsWith("# In degrees.\nmaxHeat = 250\nfuel = \"gas\"\n"));
        expect(3, Tomlrs.check("fuel = 'coal'\nmaxheat = 1\nprobes.x = ''\n", Oven.class).size());

        oven.fuel = Fuel.WOOD;
        oven.rest = Duration.ofMinutes(2);
        Path file = Files.createTempFile("oven", ".toml");
        try {
            Files.write(file, text.getBytes("UTF-8"));
            expect(true, Tomlrs.updateFile(file, oven));
            expect(text.replace("gas", "wood").replace("90s", "120s"), new String(Files.readAllBytes(file), "UTF-8"));
        } finally {
            Files.delete(file);
        }

        Toml format = Tomlrs.format(settings -> {
            settings.setNamingStrategy(TomlNamingStrategy.KebabCase);
            settings.converter(Fuel.class, Boolean.class, gas -> gas ? Fuel.GAS : Fuel.WOOD, fuel -> fuel == Fuel.GAS);
        });
        try (Document document = Tomlrs.parseDocument("oven = { max-heat = 90, fuel = true }\n")) {
            Oven low = document.getAs("oven", Oven.class, format);
            expect("90 GAS", low.getMaxHeat() + " " + low.fuel);
        }
    }

    static void expect(Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("expected " + expected + ", got " + actual);
        }
    }
}
