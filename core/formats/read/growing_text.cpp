#include "core/formats/read/growing_text.h"

#include "core/formats/read/source/limits.h"
#include "core/model/error.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

constexpr int kOpeningLines = 100;

/// The size of the first lines, up to one that ends outside quotes if any does. 0 while there are too few.
qsizetype openingSizeOf(const QByteArray& bytes) {
    qsizetype first = 0;
    int lines = 0;
    bool inQuotes = false;
    for (qsizetype at = 0; at < bytes.size() && lines < 2 * kOpeningLines; ++at) {
        inQuotes = inQuotes != (bytes[at] == '"');
        if (bytes[at] == '\n' && ++lines >= kOpeningLines) {
            if (!inQuotes) {
                return at + 1;
            }
            first = first == 0 ? at + 1 : first;
        }
    }
    return lines < 2 * kOpeningLines ? 0 : first;
}

} // namespace

void GrowingText::append(const QByteArray& bytes) {
    if (m_bytes.size() + bytes.size() > read::kMostFileBytes) {
        throw Error(Text::tr("%1 is past the limit of %2 MB").arg(m_name).arg(read::kMostFileBytes >> 20));
    }
    if (!bytes.isEmpty()) {
        m_bytes += bytes;
        m_survey.reset();
    }
}

const Survey& GrowingText::survey() {
    if (!m_survey) {
        m_survey = surveyBytes(m_bytes, m_name, m_options);
    }
    return *m_survey;
}

bool GrowingText::isSettled() {
    // More than a few rows at once are a file on its way, and a quoted cell may go on in the next line.
    constexpr qsizetype kBulk = 4096;
    const QByteArray fresh = m_bytes.mid(m_takenSize, kBulk);
    if (fresh.size() == kBulk || fresh.count('"') % 2 != 0) {
        return false;
    }
    if (m_takenSize > 0) {
        return m_isTable;
    }
    const Survey& first = survey();
    return first.detection.format == u"csv" && first.detection.headerLine > 0 &&
           first.reading.notes.isEmpty();
}

std::optional<Reading> GrowingText::take(bool ended) {
    const Survey all = survey();
    if (!all.problem.isEmpty()) {
        if (ended) {
            throw Error(all.problem);
        }
        return std::nullopt;
    }
    if (all.reading.cuts.mid(0, m_taken.cuts.size()) != m_taken.cuts) {
        throw Error(
            Text::tr("%1: later lines changed how the first %2 cuts are read, so no more were added; give "
                     "the table a header")
                .arg(m_name)
                .arg(m_taken.cuts.size()));
    }
    Reading fresh{.cuts = all.reading.cuts.mid(m_taken.cuts.size()),
                  .skipped = all.reading.skipped.mid(m_taken.skipped.size()),
                  .blockLength = all.reading.blockLength};
    for (Skipped& skipped : fresh.skipped) {
        skipped.line += skipped.line > 0 ? m_linesDropped : 0;
    }
    for (Record& record : fresh.cuts) {
        if (record.terms->line > 0) {
            record.terms.edit().line += m_linesDropped;
        }
    }
    m_isTable = all.detection.format == u"csv";
    if (m_openingSize == 0) {
        m_taken = all.reading;
        keepOnlyOpening(all.detection);
    }
    if (m_openingSize > 0) {
        m_linesDropped +=
            static_cast<int>(std::count(m_bytes.cbegin() + m_openingSize, m_bytes.cend(), '\n'));
        m_bytes.truncate(m_openingSize);
        m_survey.reset();
    }
    m_takenSize = m_bytes.size();
    return fresh;
}

void GrowingText::keepOnlyOpening(const Detection& detection) {
    const QByteArray opening = m_bytes.left(openingSizeOf(m_bytes));
    // In UTF-16 a line does not end with this byte.
    if (!m_isTable || opening.isEmpty() || opening.contains('\0')) {
        return;
    }
    ReadOptions options = m_options;
    options.delimiter = detection.delimiter;
    if (detection.unit && detection.unit != Unit::Hours) {
        options.durations.unit = detection.unit;
    }
    const Survey alone = surveyBytes(opening, m_name, options);
    if (alone.problem.isEmpty() && m_taken.cuts.mid(0, alone.reading.cuts.size()) == alone.reading.cuts) {
        m_options = options;
        m_taken = alone.reading;
        m_openingSize = opening.size();
    }
}

} // namespace hourblock
