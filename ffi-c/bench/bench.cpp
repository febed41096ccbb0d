// Measures tomlrs beside toml++, and prints the rows that xtask/src/bench/mod.rs describes.
#define TOML_EXCEPTIONS 0
#include <toml++/toml.h>
#include <tomlrs.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <deque>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <vector>

namespace {

using Tree = std::unique_ptr<tomlrs_tree, decltype(&tomlrs_tree_free)>;
using Document = std::unique_ptr<tomlrs_document, decltype(&tomlrs_document_free)>;
using Value = std::unique_ptr<tomlrs_value, decltype(&tomlrs_value_free)>;
using Text = std::unique_ptr<char, decltype(&tomlrs_string_free)>;

using Clock = std::chrono::steady_clock;

// One library's work on one file.
struct Job {
    std::string file;
    // Does the work once, frees the result, and says whether it succeeded.
    std::function<bool()> run;
    // Why it is not measured, if it is not.
    const char *fault = nullptr;
    // The nanoseconds of a call in each round.
    std::vector<double> times = {};
};

// By work and library.
using Jobs = std::map<std::pair<std::string, std::string>, std::vector<Job>>;

struct File {
    std::string name, text;
    Tree tree{nullptr, tomlrs_tree_free};
    Value changed{nullptr, tomlrs_value_free};
    std::optional<toml::parse_result> peer;

    bool is_compared() const { return peer && peer->succeeded(); }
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

// Goes through the jobs until the turn is over, and notes the mean time of each.
void take_turn(std::vector<Job> &jobs) {
    std::vector<std::chrono::duration<double, std::nano>> sums(jobs.size());
    double passes = 0;
    for (const auto end = Clock::now() + std::chrono::milliseconds{2};
         Clock::now() < end || !passes; passes++) {
        for (size_t i = 0; i < jobs.size(); i++) {
            const auto start = Clock::now();
            if (!jobs[i].fault && !jobs[i].run()) jobs[i].fault = "a call failed";
            sums[i] += Clock::now() - start;
        }
    }
    for (size_t i = 0; i < jobs.size(); i++) jobs[i].times.push_back(sums[i].count() / passes);
}

// The libraries take turns, so that a busy moment slows them all.
void measure(Jobs &all, size_t rounds) {
    std::vector<Job> idle{{"", [] { return true; }}};
    for (size_t round = 0; round < rounds; round++) {
        take_turn(idle);
        for (auto &[name, jobs] : all) take_turn(jobs);
    }
    const double clock = *std::min_element(idle[0].times.begin(), idle[0].times.end());
    for (const auto &[name, jobs] : all) {
        for (const Job &job : jobs) {
            std::printf("%s\t%s\t%s\t%s", job.fault ? "fail" : "time", name.first.c_str(),
                        name.second.c_str(), job.file.c_str());
            if (job.fault) std::printf("\t%s", job.fault);
            // The first third of the rounds is the warm-up.
            for (size_t round = rounds / 3; round < rounds && !job.fault; round++)
                std::printf("\t%.1f", job.times[round] - clock);
            std::puts("");
        }
    }
}

// Our four works, each after a check of its result. The update adds one key.
void add_ours(Jobs &jobs, const File &file) {
    const std::string &text = file.text;
    const tomlrs_value *root = tomlrs_root(file.tree.get());
    tomlrs_value *changed = file.changed.get();
    tomlrs_set(changed, "added-by-the-benchmark", tomlrs_new_integer(1), nullptr);
    const auto holds = [](const Text &made, const tomlrs_value *data) {
        if (!made) return false;
        const Text again = encode(tomlrs_root(decode(made.get()).get()));
        return again && std::string_view{again.get()} == encode(data).get();
    };
    const Text printed{tomlrs_document_text(parse_document(text).get(), nullptr),
                       tomlrs_string_free};
    const auto add = [&](const char *work, std::function<bool()> run, bool is_right) {
        jobs[{work, "tomlrs"}].push_back({file.name, run, is_right ? nullptr : "a wrong result"});
    };
    add(
        "decode", [&text] { return decode(text) != nullptr; },
        root && (!file.is_compared() || same(root, file.peer->table())));
    add(
        "encode", [root] { return encode(root) != nullptr; }, holds(encode(root), root));
    add(
        "parse_document", [&text] { return parse_document(text) != nullptr; },
        printed && printed.get() == text);
    add(
        "update", [&text, changed] { return update(text, changed) != nullptr; },
        holds(update(text, changed), changed));
}

void add_peer(Jobs &jobs, const File &file) {
    const auto add = [&](const char *work, std::function<bool()> run) {
        const char *fault = file.is_compared() ? nullptr : "it cannot read the file";
        jobs[{work, "toml++"}].push_back({file.name, run, fault});
    };
    add("decode", [&file] { return toml::parse(file.text).succeeded(); });
    add("encode", [&file] {
        return encode_with_peer(file.peer->table()).size() >= file.peer->table().size();
    });
}

// Each key whose value is no table, after its table's path; and the paths of the arrays among them.
struct Places {
    std::vector<std::pair<std::string, std::string>> keys;
    std::vector<std::string> arrays;
};

void list_places(const toml::node &node, const std::string &path, Places &places) {
    if (const auto *rows = node.as_array(); rows && rows->is_array_of_tables()) {
        for (size_t i = 0; i < rows->size(); i++)
            list_places((*rows)[i], path + "[" + std::to_string(i) + "]", places);
    } else if (const auto *table = node.as_table()) {
        const std::string prefix = path.empty() ? "" : path + ".";
        for (auto &&[key, value] : *table) {
            // A literal string could not quote these.
            if (key.str().find_first_of("'\n") != std::string_view::npos) continue;
            const std::string quoted = "'" + std::string{key.str()} + "'";
            list_places(value, prefix + quoted, places);
            if (value.is_table() || value.is_array_of_tables()) continue;
            places.keys.emplace_back(prefix, quoted);
            if (value.is_array()) places.arrays.push_back(prefix + quoted);
        }
    }
}

// To parse, make one change in the middle, and print. toml++ keeps no comments, and is no peer.
void add_edits(Jobs &jobs, const File &file) {
    Places places;
    if (file.is_compared()) list_places(file.peer->table(), "", places);
    const auto add = [&](const char *work, const std::string &path, auto change) {
        const auto edit = [&file, path, change] {
            const Document document = parse_document(file.text);
            if (change(document.get(), path.c_str())) return false;
            const Text printed{tomlrs_document_text(document.get(), nullptr), tomlrs_string_free};
            return printed && printed.get() != file.text;
        };
        if (path.empty())
            std::printf("skip\t%s\t%s\n", work, file.name.c_str());
        else
            jobs[{work, "tomlrs"}].push_back({file.name, edit});
    };
    const auto middle = [](const auto &all) {
        return all.empty() ? std::decay_t<decltype(all[0])>{} : all[all.size() / 2];
    };
    const auto [table, key] = middle(places.keys);
    add("edit: add a key", table + "added-by-the-benchmark", [](auto *document, auto *path) {
        return tomlrs_document_set_in(document, path, tomlrs_new_integer(1), nullptr);
    });
    add("edit: append an element", middle(places.arrays), [](auto *document, auto *path) {
        return tomlrs_document_append_in(document, path, tomlrs_new_string("new"), nullptr);
    });
    add("edit: remove a key", table + key, [](auto *document, auto *path) {
        return tomlrs_document_remove_in(document, path, 0, nullptr);
    });
}

void read(const std::filesystem::path &path, File &file) {
    file.name = path.filename().string();
    file.text.resize(std::filesystem::file_size(path));
    std::ifstream(path, std::ios::binary)
        .read(file.text.data(), static_cast<std::streamsize>(file.text.size()));
    file.tree = decode(file.text);
    file.changed.reset(tomlrs_copy(tomlrs_root(file.tree.get())));
}

} // namespace

int main(int argc, char **argv) {
    const bool scaling = argc > 1 && std::string_view{argv[1]} == "--scaling";
    std::printf("version\ttomlrs\t%s\n", tomlrs_version());
    std::printf("version\ttoml++\t%d.%d.%d\n", TOML_LIB_MAJOR, TOML_LIB_MINOR, TOML_LIB_PATCH);
    std::printf("version\tC++ compiler\t%s\n", __VERSION__);
    // The jobs refer to the files, which a deque does not move.
    std::deque<File> files;
    Jobs jobs;
    for (int i = scaling ? 2 : 1; i < argc; i++) {
        File &file = files.emplace_back();
        read(argv[i], file);
        if (!scaling) file.peer = toml::parse(file.text);
        add_ours(jobs, file);
        if (scaling) continue;
        add_peer(jobs, file);
        add_edits(jobs, file);
    }
    measure(jobs, scaling ? 1 : 60);
}
