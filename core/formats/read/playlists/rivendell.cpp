#include "core/formats/read/source/reader.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <array>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// Offsets into a line, in UTF-16 code units. A time's parts are two wide.
struct Template {
    int start = 0;
    int cart = 0;
    int title = 0;
    int titleWidth = 0;
    std::array<int, 3> length{}; ///< Hours, minutes and seconds; -1 for one that is absent.
};

constexpr int kCartWidth = 6;

/// The other templates that Rivendell ships differ from the standard one only in fields that make no cut.
constexpr std::array kTemplates{
    Template{.start = 0, .cart = 10, .title = 25, .titleWidth = 34, .length = {60, 63, 66}}, // Standard
    Template{.start = 0, .cart = 9, .title = 19, .titleWidth = 40, .length = {61, 64, 67}},  // NaturalLog
    Template{.start = 5, .cart = 14, .title = 25, .titleWidth = 39, .length = {-1, 97, 99}}, // Visual Traffic
    Template{
        .start = 0, .cart = 20, .title = 30, .titleWidth = 60, .length = {-1, 95, 98}}, // MusicMaster Nexus
};

/// -1 for what is not a number.
int numberAt(QStringView line, int offset, int width) {
    const QStringView cell = line.mid(offset, width).trimmed();
    return !cell.isEmpty() && std::ranges::all_of(cell, [](QChar c) { return c >= u'0' && c <= u'9'; })
               ? cell.toInt()
               : -1;
}

bool hasStart(QStringView line, const Template& form) {
    const int hour = numberAt(line, form.start, 2);
    const int second = numberAt(line, form.start + 6, 2);
    return hour >= 0 && hour <= 23 && numberAt(line, form.start + 3, 2) >= 0 && second >= 0 && second <= 59;
}

bool hasCart(QStringView line, const Template& form) {
    return numberAt(line, form.cart, kCartWidth) > 0;
}

std::optional<Duration> lengthOf(QStringView line, const Template& form) {
    std::chrono::seconds length{};
    for (const int offset : form.length) {
        const int part = offset < 0 ? 0 : numberAt(line, offset, 2);
        if (part < 0) {
            return std::nullopt;
        }
        length = length * 60 + 1s * part;
    }
    return length;
}

/// Higher for a template that reads more of the lines, and 0 for one that reads none.
int fitOf(const Template& form, QStringView text) {
    int fit = 0;
    for (Lines lines(text); lines.next();) {
        const QStringView line = lines.text();
        const bool padded = line.mid(form.title - 2, 2) == u"  " && !line.contains(u'\t');
        if (hasStart(line, form) && padded && (hasCart(line, form) || lengthOf(line, form))) {
            fit += lengthOf(line, form) ? 4 : 1;
        }
    }
    return fit;
}

QStringView sampleOf(Source& source) {
    return source.text().left(20'000);
}

const Template& bestTemplate(Source& source) {
    return *std::ranges::max_element(kTemplates, {},
                                     [&](const Template& form) { return fitOf(form, sampleOf(source)); });
}

void readLog(Source& source, Collector& collector) {
    if (fitOf(bestTemplate(source), sampleOf(source)) == 0 && asPlayedReader().recognises(source)) {
        asPlayedReader().read(source, collector);
        return;
    }
    checkEntryCount(source.text());
    const Template& form = bestTemplate(source);
    for (Lines lines(source.text()); lines.next();) {
        collector.step(lines.fraction());
        const QStringView line = lines.text();
        const QStringView title = line.mid(form.title, form.titleWidth).trimmed();
        const std::optional<Duration> length = lengthOf(line, form);
        if (line.trimmed().isEmpty()) {
            continue;
        }
        if (!hasStart(line, form)) {
            collector.skip(lines.number(), Text::tr("it does not begin with a start time"));
        } else if (!hasCart(line, form)) {
            collector.leaveOut(lines.number(), title); // A break, a voice track or a marker.
        } else if (!length || *length == 0ms) {
            collector.skip(lines.number(), Text::tr("no duration is given"));
        } else {
            collector.add({.title = title.toString(),
                           .duration = *length,
                           .cart = line.mid(form.cart, kCartWidth).trimmed().toString()});
        }
    }
}

} // namespace

Reader rivendellReader() {
    return {.format = {"rivendell", Text::tr("Rivendell log")},
            .recognises = [](Source& source) { return fitOf(bestTemplate(source), sampleOf(source)) > 0; },
            .read = readLog};
}

} // namespace hourblock::read
