// The text files of classical bin packing. OR-Library: the number of instances, then for each a name, a line
// of capacity, count and best known result, and the lengths. BPPLIB: the count, the capacity, then the
// lengths, each with its demand in a cutting-stock file. Or an instance to a line: the capacity, then the
// lengths.

#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"
#include "core/packing/item.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

/// The numbers as they are written.
struct Problem {
    QString name;
    QStringView capacity;
    QList<QStringView> lengths;
};

/// The lines that hold something, as words.
class WordLines {
public:
    explicit WordLines(QStringView text) : m_lines(text) {}

    /// Empty at the end.
    QList<QStringView> next() {
        QList<QStringView> words;
        while (words.isEmpty() && m_lines.next()) {
            for (const QStringView part : m_lines.text().tokenize(u'\t')) {
                words += part.split(u' ', Qt::SkipEmptyParts);
            }
        }
        return words;
    }

    QList<QStringView> require(qsizetype fewest, qsizetype most, const QString& what) {
        QList<QStringView> words = next();
        if (words.size() < fewest || words.size() > most) {
            fail(what);
        }
        return words;
    }

    int count(QStringView word) const {
        if (word.toInt() < 1) {
            fail(Text::tr("a count from 1"));
        }
        return word.toInt();
    }

    [[noreturn]] void fail(const QString& what) const {
        throw Error(Text::tr("expected %1 at line %2").arg(what).arg(m_lines.number()));
    }

private:
    Lines m_lines;
};

void takeLengths(WordLines& lines, int count, Problem& problem) {
    for (int done = 0; done < count; ++done) {
        const auto words = lines.require(1, 2, Text::tr("length %1 of %2").arg(done + 1).arg(count));
        const int demand = words.size() == 2 ? lines.count(words[1]) : 1;
        if (problem.lengths.size() + demand > kMostRows) {
            refuse(Limit::Rows);
        }
        problem.lengths.insert(problem.lengths.size(), demand, words[0]);
    }
}

QList<Problem> problemsIn(QStringView text) {
    WordLines lines(text);
    QList<Problem> problems;
    QList<QStringView> words = lines.require(1, kMostRows, Text::tr("a count or a capacity"));
    if (words.size() > 1) {
        for (; !words.isEmpty(); words = lines.next()) {
            problems.append({QString::number(problems.size() + 1), words[0], words.mid(1)});
        }
        return problems;
    }
    const int count = lines.count(words[0]);
    words = lines.require(1, 1, Text::tr("a capacity or a name"));
    if (words[0].toDouble() > 0) {
        takeLengths(lines, count, problems.emplace_back(Problem{.name = "1", .capacity = words[0]}));
    } else {
        for (int done = 0; done < count; ++done) {
            const QString name = (done == 0 ? words : lines.require(1, 1, Text::tr("a name")))[0].toString();
            const auto head = lines.require(2, 3, Text::tr("a capacity and a count"));
            takeLengths(lines, lines.count(head[1]), problems.emplace_back(Problem{name, head[0]}));
        }
    }
    lines.require(0, 0, Text::tr("the end of the file"));
    return problems;
}

qsizetype decimalsOf(QStringView number) {
    return number.contains(u'.') ? number.size() - number.indexOf(u'.') - 1 : 0;
}

/// The number times ten to the power of `decimals`, which it does not exceed.
Duration scaledLength(QStringView number, qsizetype decimals) {
    const QString digits = number.toString().remove(u'.') + QString(decimals - decimalsOf(number), u'0');
    bool isNumber = false;
    const qint64 value = digits.toLongLong(&isNumber);
    if (!isNumber || number.count(u'.') > 1 || value < 0 || value > packing::kMaxCapacity) {
        throw Error(Text::tr("%1 is no length of up to nine digits").arg(quoted(number.toString())));
    }
    return Duration(value);
}

void readBinPacking(Source& source, Collector& collector) {
    if (collector.options().instances == Instances::Refused) {
        throw Error(Text::tr("an instance of classical bin packing has no kinds, so it cannot be scheduled; "
                             "Compare reads it (compare --classic)"));
    }
    const QList<Problem> problems = problemsIn(source.text());
    Detection& detection = collector.detection();
    std::ranges::transform(problems, std::back_inserter(detection.parts), &Problem::name);
    const QString& choice = collector.options().sheet;
    const Problem& problem =
        problems[choice.isEmpty() ? 0 : indexOfChoice(detection.parts, choice, Text::tr("instance"))];
    detection.part = problem.name;
    if (choice.isEmpty() && problems.size() > 1) {
        collector.note(
            Text::tr("of its %1 instances only the first was read; another can be chosen (--sheet)")
                .arg(problems.size()));
    }

    qsizetype decimals = decimalsOf(problem.capacity);
    for (const QStringView length : problem.lengths) {
        decimals = std::max(decimals, decimalsOf(length));
    }
    collector.classic() = true;
    collector.blockLength() = scaledLength(problem.capacity, decimals);
    if (collector.blockLength() == Duration::zero()) {
        throw Error(Text::tr("its capacity is 0"));
    }
    for (qsizetype index = 0; index < problem.lengths.size(); ++index) {
        collector.step(static_cast<double>(index) / static_cast<double>(problem.lengths.size()));
        collector.add({.title = Text::tr("Item %1").arg(index + 1),
                       .duration = scaledLength(problem.lengths[index], decimals)},
                      Kind::Programme);
    }
}

bool isSound(QStringView text) try {
    return std::ranges::all_of(problemsIn(text), [](const Problem& each) {
        return std::ranges::all_of(each.lengths, [capacity = each.capacity.toInt()](QStringView length) {
            return length.toInt() <= capacity;
        });
    });
} catch (const Error&) {
    return false;
}

} // namespace

Likeness likenessToInstance(Source& source) {
    static const QRegularExpression orLibrary(
        R"(^\d+\s*\n\s*[A-Za-z]\w*\s*\n\s*[\d.]+[ \t]+\d+[ \t]+\d+\s*\n)");
    static const QRegularExpression bare(R"(^(?:\d+\s*\n\s*\d+\s*\n|(?:\d+ ){8})[\d\s]+$)");
    static const QRegularExpression numbers(R"(^\d[\d. \t]*(?:[\r\n]|$))");
    const QString start = source.start().toString();
    if (start.contains(orLibrary)) {
        return Likeness::Certain;
    }
    if (start.contains(bare) && isSound(source.text())) {
        return Likeness::Fits;
    }
    return start.contains(numbers) ? Likeness::Numbers : Likeness::None;
}

Reader binPackingReader() {
    return {.format = {"bin-packing", Text::tr("Bin packing instance (OR-Library, BPPLIB)")},
            .recognises = [](Source&) { return false; }, // Weighed against the table: likenessToInstance().
            .read = readBinPacking};
}

} // namespace hourblock::read
