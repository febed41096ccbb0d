package example;

import static example.Beans.expect;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import tomlrs.Tomlrs;

/** Does what {@link Beans} does, and uses records and a sealed interface too. */
public final class Records {
    private Records() {}

    sealed interface Flue {}

    record Brick(int metres) implements Flue {}

    record Steel(Map<String, Object> maker) implements Flue {}

    record Bakery(String name, List<Flue> flues) {}

    public static void main(String[] arguments) throws IOException {
        Beans.main(arguments);
        Bakery bakery = new Bakery("Crust", List.of(new Brick(9), new Steel(Map.of("year", 1990L))));
        String text = "# Ours.\n" + Tomlrs.encode(bakery);
        expect(bakery, Tomlrs.decode(text, Bakery.class));
        expect(text.replace("Crust", "Crumb"), Tomlrs.update(text, new Bakery("Crumb", bakery.flues())));
        expect(3, Tomlrs.check("flues = [{ type = 'Tin' }, { type = 'Brick' }]", Bakery.class).size());
    }
}
