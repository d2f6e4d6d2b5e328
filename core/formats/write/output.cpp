#include "core/formats/write/output.h"

#include "core/formats/write/sheets/workbook.h"
#include "core/model/text.h"

namespace hourblock {

void Output::endFile(const QString& path, Interval onAir) {
    m_export.files.append({path, take()});
    m_export.intervals.append(onAir);
}

void Output::addWorkbook(const QList<Sheet>& sheets) {
    *this << (m_purpose == Purpose::File ? toWorkbook(sheets) : firstRowsAsText(sheets).toUtf8());
}

void Output::addPages(Booklet pages, const Progress& progress) {
    if (const QString missing = pages.unprintable(); !missing.isEmpty()) {
        warn({.summary = Text::tr("No font on this computer has these characters, so they print as boxes: %1")
                             .arg(missing),
              .level = ExportWarning::Level::Note});
    }
    if (m_purpose == Purpose::File) {
        *this << pages.toPdf(progress);
    }
    m_export.pages = std::move(pages);
}

void Output::warn(ExportWarning warning) {
    QList<ExportWarning>& all = m_export.warnings;
    const auto after = std::ranges::upper_bound(all, warning.level, {}, &ExportWarning::level);
    all.insert(after, std::move(warning));
}

Export Output::finish() {
    if (m_export.files.isEmpty()) {
        m_export.files.append({{}, take()});
    }
    return std::move(m_export);
}

} // namespace hourblock
