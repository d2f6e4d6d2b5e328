#pragma once

#include "core/formats/write/export.h"
#include "core/formats/write/sheets/sheet.h"

namespace hourblock {

/// Where a writer puts its text, sheets or pages, and its warnings.
class Output : public Sink {
public:
    enum class Purpose : quint8 { File, Preview };

    explicit Output(Purpose purpose, Drain drain = {}) : Sink(std::move(drain)), m_purpose(purpose) {}

    /// Makes a file of what was written since the last one. A format of one file has no need to.
    void endFile(const QString& path, Interval onAir);

    /// For a playout format: whether its target will find anything to play.
    void setPlayable(bool playable) { m_export.nothingPlayable = !playable; }

    void addWorkbook(const QList<Sheet>& sheets);
    void addPages(Booklet pages, const Progress& progress);
    void warn(ExportWarning warning);

    Export finish();

private:
    Purpose m_purpose;
    Export m_export;
};

} // namespace hourblock
