// Measures tomlrs beside toml++, and prints the rows that xtask/src/bench/mod.rs describes.
#define TOML_EXCEPTIONS 0
#include <toml++/toml.h>
#include <tomlrs.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <functional>
#include <memory>
#include <sstream>
#include <vector>

namespace {

using Tree = std::unique_ptr<tomlrs_tree, decltype(&tomlrs_tree_free)>;
using Document = std::unique_ptr<tomlrs_document, decltype(&tomlrs_document_free)>;
using Value = std::unique_ptr<tomlrs_value, decltype(&tomlrs_value_free)>;
using Text = std::unique_ptr<char, decltype(&tomlrs_string_free)>;

struct Contender {
    const char *work;
    const char *library;
    // Does the work once, frees the result, and says whether it succeeded.
    std::function<bool()> run;
    // Why it is not measured, if it is not.
    const char *fault = nullptr;
};

struct Plan {
    size_t rounds;
    double nanoseconds_per_sample;
};

Tree decode(std::string_view text) {
    return {tomlrs_decode(text.data(), text.size(), nullptr, nullptr), tomlrs_tree_free};
}

Document parse_document(std::string_view text) {
    return {tomlrs_parse_document(text.data(), text.size(), nullptr, nullptr),
            tomlrs_document_free};
}

Text encode(const tomlrs_value *table) {
    return {tomlrs_encode(table, nullptr, nullptr), tomlrs_string_free};
}

Text update(std::string_view text, const tomlrs_value *table) {
    return {tomlrs_update(text.data(), text.size(), table, nullptr, nullptr, nullptr),
            tomlrs_string_free};
}

std::string encode_with_peer(const toml::table &table) {
    std::ostringstream text;
    text << toml::toml_formatter{table, toml::format_flags::allow_unicode_strings};
    return text.str();
}

bool same_datetime(const tomlrs_datetime &ours, const toml::node &theirs) {
    const toml::date date{ours.year, ours.month, ours.day};
    const toml::time time{ours.hour, ours.minute, ours.second, ours.nanosecond};
    if (ours.has_offset) {
        return theirs.value_exact<toml::date_time>() ==
               toml::date_time{date, time, {0, ours.offset_minutes}};
    }
    if (!ours.has_time) return theirs.value_exact<toml::date>() == date;
    if (!ours.has_date) return theirs.value_exact<toml::time>() == time;
    return theirs.value_exact<toml::date_time>() == toml::date_time{date, time};
}

bool same(const tomlrs_value *ours, const toml::node &theirs) {
    const char *text;
    size_t length, index = 0;
    int64_t integer;
    double number;
    bool truth;
    tomlrs_datetime when;
    if (!tomlrs_as_string(ours, &text, &length))
        return theirs.value_exact<std::string_view>() == std::string_view{text, length};
    if (!tomlrs_as_integer(ours, &integer)) return theirs.value_exact<int64_t>() == integer;
    if (!tomlrs_as_bool(ours, &truth)) return theirs.value_exact<bool>() == truth;
    if (!tomlrs_as_datetime(ours, &when)) return same_datetime(when, theirs);
    if (!tomlrs_as_float(ours, &number)) {
        const auto other = theirs.value_exact<double>();
        return other && (*other == number || (std::isnan(*other) && std::isnan(number)));
    }
    if (const auto *table = theirs.as_table(); table && tomlrs_kind_of(ours) == TOMLRS_KIND_TABLE) {
        for (auto &&[key, value] : *table) {
            if (!same(tomlrs_get_n(ours, key.data(), key.length()), value)) return false;
        }
        return table->size() == tomlrs_length(ours);
    }
    const auto *array = theirs.as_array();
    if (!array || tomlrs_kind_of(ours) != TOMLRS_KIND_ARRAY) return false;
    for (const auto &element : *array) {
        if (!same(tomlrs_at(ours, index++), element)) return false;
    }
    return index == tomlrs_length(ours);
}

// Nanoseconds of processor time for each call, which other programs disturb less than the clock.
double time_calls(Contender &contender, size_t calls) {
    const auto start = std::clock();
    for (size_t i = 0; i < calls; i++) {
        if (!contender.run()) contender.fault = "a call failed";
    }
    const auto ticks = static_cast<double>(std::max<std::clock_t>(std::clock() - start, 1));
    return ticks * 1e9 / CLOCKS_PER_SEC / static_cast<double>(calls);
}

// The contenders take turns, so that a busy moment slows them all.
void measure(const std::string &file, std::vector<Contender> contenders, Plan plan) {
    std::vector<size_t> calls(contenders.size(), 1);
    std::vector<std::vector<double>> samples(contenders.size());
    for (size_t round = 0; round < plan.rounds; round++) {
        for (size_t i = 0; i < contenders.size(); i++) {
            if (contenders[i].fault) continue;
            samples[i].push_back(time_calls(contenders[i], calls[i]));
            calls[i] = 1 + static_cast<size_t>(plan.nanoseconds_per_sample / samples[i].back());
        }
    }
    for (size_t i = 0; i < contenders.size(); i++) {
        const Contender &done = contenders[i];
        std::printf("%s\t%s\t%s\t%s\t", done.fault ? "fail" : "time", done.work, done.library,
                    file.c_str());
        if (done.fault) {
            std::puts(done.fault);
            continue;
        }
        // The first quarter of the rounds is the warm-up.
        std::vector<double> warm(samples[i].begin() + plan.rounds / 4, samples[i].end());
        std::sort(warm.begin(), warm.end());
        std::printf("%.1f\n", warm[warm.size() / 2]);
    }
}

// Our four works, each after a check of its result. The update adds one key to `changed`.
std::vector<Contender> our_contenders(const std::string &text, const tomlrs_value *root,
                                      tomlrs_value *changed) {
    tomlrs_set(changed, "added-by-the-benchmark", tomlrs_new_integer(1), nullptr);
    const auto holds = [](const Text &made, const tomlrs_value *data) {
        if (!made) return false;
        const Text again = encode(tomlrs_root(decode(made.get()).get()));
        return again && std::string_view{again.get()} == encode(data).get();
    };
    const Text printed{tomlrs_document_text(parse_document(text).get(), nullptr),
                       tomlrs_string_free};
    const auto unless = [](bool right) { return right ? nullptr : "the result is wrong"; };
    return {
        {"decode", "tomlrs", [&text] { return decode(text) != nullptr; }},
        {"encode", "tomlrs", [root] { return encode(root) != nullptr; },
         unless(holds(encode(root), root))},
        {"parse_document", "tomlrs", [&text] { return parse_document(text) != nullptr; },
         unless(printed && printed.get() == text)},
        {"update", "tomlrs", [&text, changed] { return update(text, changed) != nullptr; },
         unless(holds(update(text, changed), changed))},
    };
}

void run(const std::filesystem::path &file, bool scaling) {
    std::string text(std::filesystem::file_size(file), '\0');
    std::ifstream(file, std::ios::binary)
        .read(text.data(), static_cast<std::streamsize>(text.size()));
    const Tree tree = decode(text);
    const tomlrs_value *root = tomlrs_root(tree.get());
    const Value changed{tomlrs_copy(root), tomlrs_value_free};
    auto contenders = our_contenders(text, root, changed.get());
    if (scaling) return measure(file.filename(), contenders, {1, 0});

    const toml::parse_result peer = toml::parse(text);
    const char *fault = peer ? nullptr : "it cannot read the file";
    if (peer && !same(root, peer.table())) contenders[0].fault = "the data differ from toml++'s";
    contenders.push_back(
        {"decode", "toml++", [&text] { return toml::parse(text).succeeded(); }, fault});
    contenders.push_back(
        {"encode", "toml++",
         [&] { return encode_with_peer(peer.table()).size() >= peer.table().size(); }, fault});
    measure(file.filename(), contenders, {40, 8e6});
}

} // namespace

int main(int argc, char **argv) {
    const bool scaling = argc > 1 && std::string_view{argv[1]} == "--scaling";
    std::printf("version\ttomlrs\t%s\n", tomlrs_version());
    std::printf("version\ttoml++\t%d.%d.%d\n", TOML_LIB_MAJOR, TOML_LIB_MINOR, TOML_LIB_PATCH);
    std::printf("version\tC++ compiler\t%s\n", __VERSION__);
    for (int i = scaling ? 2 : 1; i < argc; i++) run(argv[i], scaling);
}
