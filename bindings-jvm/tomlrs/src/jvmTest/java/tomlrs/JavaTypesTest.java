package tomlrs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.Charset;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.regex.Pattern;
import kotlinx.serialization.KSerializer;
import org.junit.jupiter.api.Test;

class JavaTypesTest {
    sealed interface Store {}

    record Disk(String folder) implements Store {}

    sealed interface Volatile extends Store {}

    @TomlKey("ram")
    record Memory(int megabytes, List<Store> spill) implements Volatile {}

    record Nothing() implements Volatile {}

    record Cache(Store store) {}

    private static List<String> faults(String text, Class<?> type) {
        return Tomlrs.check(text, type).stream().map(fault -> fault.getKind().getId() + " " + fault.getPathText()).toList();
    }

    @Test
    void aSealedTypeNamesItsSubtype() {
        Cache cache = new Cache(new Memory(64, List.of(new Disk("/var"), new Nothing())));
        String text = """
                [store]
                type = "ram"
                megabytes = 64

                [[store.spill]]
                type = "Disk"
                folder = "/var"

                [[store.spill]]
                type = "Nothing"
                """;
        assertEquals(text, Tomlrs.encode(cache));
        assertEquals(cache, Tomlrs.decode(text, Cache.class));
        assertEquals(new Disk("a"), Tomlrs.decode("type = 'Disk'\nfolder = 'a'", Store.class));
        assertEquals("store = { type = 'Nothing' } # For now.\n",
                Tomlrs.update("store = { type = 'Disk', folder = 'a' } # For now.\n", new Cache(new Nothing())));
    }

    @Test
    void aFileThatNamesASubtypeNamesTheNewOneAfterASave() {
        String text = "type = 'Disk' # For now.\nfolder = 'a'\n";
        assertEquals("type = 'Nothing' # For now.\n", Tomlrs.update(text, new Nothing()));
        assertEquals("type = 'Nothing' # For now.\n", Tomlrs.update(text, new Nothing(), new Disk("a")));
        assertEquals("type = 'ssd'\nfolder = 'b'\n", Tomlrs.update("type = 'ssd'\nfolder = 'a'\n", new Disk("b")));
    }

    record Reaching(URL url, InetAddress address, Class<?> type, Runnable task, Thread thread) {}

    @Test
    void theTextNeverChoosesAClassOrReachesAHost() {
        for (String name : List.of("java.lang.Thread", "tomlrs.JavaTypesTest$Disk", "Cache", "Memory")) {
            assertEquals(List.of("invalid-value store.type"), faults("store.type = '" + name + "'", Cache.class));
        }
        assertEquals(List.of("missing-key store"), faults("store.folder = 'a'", Cache.class));
        String text = "url = 'file:a'\naddress = 'localhost'\ntype = 'java.lang.Thread'\ntask = {}\nthread = {}";
        List<TomlDecodingException> refusals = Tomlrs.check(text, Reaching.class);
        assertEquals(5, refusals.stream().filter(fault -> fault.getHint().contains("converter")).count());
    }

    enum Speed {
        @TomlKey("slow") @TomlComment(text = "Saves power.") SLOW,
        @TomlNames(names = "quick") FAST
    }

    record Fan(Speed speed, @TomlComment(text = "At night.") Speed night, EnumSet<Speed> allowed,
            EnumMap<Speed, Integer> watts) {}

    @Test
    void enumConstantsTakeAnnotations() {
        String text = "# Saves power.\nspeed = \"slow\"\n# At night.\nnight = \"slow\"\nallowed = [\"FAST\"]\n\n"
                + "[watts]\nslow = 1\n";
        Fan fan = Tomlrs.decode(text.replace("FAST", "quick"), Fan.class);
        assertEquals(List.of(Speed.SLOW, EnumSet.of(Speed.FAST)), List.of(fan.speed(), fan.allowed()));
        assertEquals(text, Tomlrs.encode(fan));
        assertEquals("speed = \"slow\"\n", Tomlrs.encode(Map.of("speed", Speed.SLOW)));
    }

    static final class Colour {
        private final int rgb;

        private Colour(int rgb) { this.rgb = rgb; }

        public static Colour valueOf(String text) { return new Colour(Integer.decode(text)); }

        @Override
        public String toString() { return String.format("#%06x", rgb); }
    }

    record Page(Pattern match, Locale locale, Charset charset, Deque<Colour> inks, ConcurrentMap<Colour, Long> uses) {}

    @Test
    void typesThatAreText() {
        String text = "match = \"a+\"\nlocale = \"pt-BR\"\ncharset = \"UTF-8\"\ninks = [\"#00ff00\"]\n\n"
                + "[uses]\n\"#000001\" = 2\n";
        String loose = text.replace("pt-BR", "pt_BR").replace("UTF-8", "utf8").replace("ff", "FF");
        Page page = Tomlrs.decode(loose, Page.class);
        assertEquals(text, Tomlrs.encode(page));
        assertEquals(loose, Tomlrs.update(loose, page));

        Pattern flagged = Pattern.compile("a.", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
        String saved = Tomlrs.update(text, new Page(flagged, page.locale(), page.charset(), page.inks(), page.uses()));
        assertTrue(Tomlrs.decode(saved, Page.class).match().matcher("A\n").matches());

        String bad = "match = '('\nlocale = 'no way'\ncharset = 'x'\ninks = ['red']\nuses = {}";
        assertEquals(
                List.of("invalid-value match", "invalid-value locale", "invalid-value charset", "invalid-value inks[0]"),
                faults(bad, Page.class));
        assertInstanceOf(NumberFormatException.class, Tomlrs.check(bad, Page.class).get(3).getCause());
    }

    record Cents(long count) {}

    record Link(String target) {}

    record Offer(Cents price, Map<Cents, Link> more) {}

    @Test
    void aConverterComesBeforeAllElse() {
        Toml format = Tomlrs.format(settings -> {
            settings.converter(Cents.class, Long.class, Cents::new, Cents::count);
            settings.converter(Link.class, String.class, text -> new Link(new URI(text).toString()), Link::target);
        });
        KSerializer<Offer> type = Tomlrs.javaSerializer(Offer.class);
        String text = "price = 5\n\n[more]\n7 = \"a\"\n";
        Offer offer = new Offer(new Cents(5), Map.of(new Cents(7), new Link("a")));
        assertEquals(offer, format.decodeFromString(type, text));
        assertEquals(text, format.encodeToString(type, offer));
        assertEquals(text.replace("5", "6"), format.update(type, text, new Offer(new Cents(6), offer.more())));
        assertEquals(offer.price(), Tomlrs.parseDocument(text).getAs("price", Cents.class, format));

        TomlException error = assertThrows(TomlException.class, () -> format.decodeFromString(type, text.replace("a", " ")));
        assertEquals("more.7", error.getPathText());
        assertInstanceOf(URISyntaxException.class, error.getCause());
    }
}
