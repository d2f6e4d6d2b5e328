#pragma once

#include "core/formats/read/field.h"
#include "core/formats/read/values/dates.h"
#include "core/formats/read/values/durations.h"
#include "core/model/rules.h"

#include <QMap>

namespace hourblock {

/// "milliseconds", "seconds", "minutes" or "hours". Never translated.
QString unitName(Unit unit);

/// "comma", "semicolon", "tab", "bar", or the character itself. Never translated.
QString delimiterName(QChar delimiter);

/// What becomes of a file that looks like an instance of classical bin packing.
enum class Instances : quint8 {
    Refused,
    Guessed,  ///< Read as one, unless it may be a table and reads as one.
    Preferred ///< Read as one, even if it would read as a table.
};

/// Each field overrides a guess.
struct ReadOptions {
    std::optional<Kind> kind;
    std::optional<Kind> usualKind; ///< Only of cuts that give no sign of theirs.
    QString series;                ///< Of every programme.
    QString format;                ///< A name from inputFormats().
    QString encoding;
    std::optional<QChar> delimiter;
    QString sheet; ///< By name or by number from 1, as is the channel of a listing.
    QString channel;
    std::optional<int> headerLine; ///< 0 when the table has no header.
    QMap<Field, QString> columns;  ///< By header or by number from 1; empty for none.
    DurationStyle durations;
    std::optional<DateOrder> dateOrder;
    bool keepsZeroPlays = false; ///< Rows that are ordered for 0 plays are read, to amend known orders.
    bool mayBeEmpty = false; ///< A table that has only its header is no error: a station may have no orders.
    QString gridZone; ///< When set, each show keeps its start in this zone as a fixed time, for a grid.
    QList<Daypart> dayparts; ///< The names that a table's hours may use: those of the log's rules.
    Instances instances = Instances::Refused;
    bool analyse = false; ///< The cuts get cues and gain from the sound of their files.

    bool operator==(const ReadOptions&) const = default;
};

/// An option that settles what a source leaves open.
enum class Setting : quint8 { Column, Unit, DecimalMark, FrameRate, DateOrder, Daypart };

/// What the lengths that a source states are of.
enum class Measure : quint8 {
    File,
    Played, ///< From cue-in to cue-out.
    OnAir   ///< From cue-in until the next cut starts.
};

/// How a source was read, as far as the reading got.
struct Detection {
    QString source;
    QString format;
    QString encoding; ///< Empty for what is not text.
    std::optional<QChar> delimiter;
    QStringList parts; ///< Sheets or channels.
    QString part;
    bool mayBeInstance = false; ///< It was read as a table, but fits a format of bin packing too.

    int headerLine = 0;
    QStringList headers;  ///< One for each column of a table, empty where it has no name.
    QStringList examples; ///< A value from each column.
    QMap<Field, int> columns;
    std::optional<Unit> unit; ///< Of bare numbers, where there are any.
    Measure measure = Measure::File;

    std::optional<Kind> kind;    ///< What cuts are that do not say.
    QStringList unknownDayparts; ///< Names in its hours that ReadOptions::dayparts lacks.
};

// For options. Each throws Error, naming the choices.
Field parseField(const QString& text);
Unit parseUnit(const QString& text);
QChar parseDelimiter(const QString& text);
QChar parseDecimalMark(const QString& text);
DateOrder parseDateOrder(const QString& text);
double parseFrameRate(const QString& text);
QString parseEncoding(const QString& text);

} // namespace hourblock
