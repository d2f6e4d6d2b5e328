#pragma once

#include "core/formats/read/options.h"
#include "core/model/song_rule.h"

namespace hourblock {

struct SongRuleTable {
    QList<SongRule> rules;
    QStringList notes;
};

/// Reads a table of tag, rule, value, within, days and hours. Throws Error, with the line and cause of each
/// row that cannot be read.
SongRuleTable readSongRules(const QString& path, const ReadOptions& options = {});

/// A rule from its cells or fields, for any day and hour. Throws Error.
SongRule parseSongRule(const QString& tag, const QString& limit, const QString& value, const QString& within);

} // namespace hourblock
