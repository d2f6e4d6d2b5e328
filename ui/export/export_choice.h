#pragma once

#include "core/formats/write/export.h"

namespace hourblock {

/// What the Export dialog asks for.
struct ExportChoice {
    const Format* format = nullptr;
    WriteOptions options;
    QString destination; ///< A folder for a daily format.
};

/// The format of the last export, or else the running order, which any schedule can be.
const Format& lastFormat();

/// How this format was last exported, or its defaults. Days are not kept, for they go stale.
ExportChoice recallChoice(const Format& format, const QString& scheduleName);

void rememberChoice(const ExportChoice& choice, const QString& scheduleName);

} // namespace hourblock
