#pragma once

#include "core/model/cut.h"

#include <QCoreApplication>

#include <string_view>

namespace hourblock {

/// `Text::tr("…")` translates where there is no QObject.
struct Text {
    Q_DECLARE_TR_FUNCTIONS(Text)
};

/// Picks the form for `count` and puts the number in place of %1.
QString counted(qsizetype count, const QString& one, const QString& many);

/// "0:30", "16:33", "60:00", "1:02:03", with a fraction only where there is one: "0:29.9".
QString formatDuration(Duration duration);

/// The same to the nearest second, for tight places. What is under a second keeps its fraction.
QString formatRounded(Duration duration);

/// The word that files and JSON use: "programme", "commercial" or "filler". Never translated.
QString kindName(Kind kind);

/// The word that the window shows.
QString kindTitle(Kind kind);

inline QString toQString(std::string_view text) {
    return QString::fromUtf8(QByteArrayView(text));
}

} // namespace hourblock
