#include "core/formats/read/table/tag_columns.h"

#include "core/formats/read/values/words.h"
#include "core/model/song_rule.h"

namespace hourblock::read {
namespace {

/// Ones and noughts could be anything, unless the column's name is a usual tag or it was chosen.
bool holdsFlags(const Sample& data, const Layout& layout, int column, bool chosen) {
    static const QStringList usual = foldedWords(u"explicit local cancon instrumental slow");
    const QString name = folded(layout.header[column]);
    bool filled = false;
    bool spelled = false;
    for (const SampleRow& row : data) {
        const QString cell = row.cells.value(column);
        if (isBlank(cell)) {
            continue;
        }
        if (!yesOrNo(cell)) {
            return name == u"explicit"; // Such as "Explicit" and "Clean".
        }
        filled = true;
        spelled = spelled || !cell[0].isDigit();
    }
    return !name.isEmpty() && (spelled || (chosen && filled) || usual.contains(name));
}

} // namespace

void findTagColumns(const Sample& data, const ReadOptions& options, Layout& layout) {
    const QString choice = options.columns.value(Field::Tags);
    if (choice.isEmpty() && options.columns.contains(Field::Tags)) {
        return;
    }
    const QList<int> chosen = std::exchange(layout.tagLists, {});
    const bool mayGuess = !layout.holdsOrders() && layout.block < 0;
    for (int column = 0; column < layout.header.size(); ++column) {
        const bool isChosen = chosen.contains(column);
        const bool isFree = !layout.uses(column);
        if ((isChosen || (isFree && mayGuess)) && holdsFlags(data, layout, column, isChosen)) {
            layout.tagFlags.append(column);
        } else if (isChosen || (isFree && folded(layout.header[column]) == u"tags")) {
            layout.tagLists.append(column);
        }
    }
    if (const QList<int> all = chosen + layout.tagLists + layout.tagFlags; !all.isEmpty()) {
        layout.columns[Field::Tags] = all.first();
    }
}

RowTags tagsOf(const Row& row, const Layout& layout) {
    QStringList tags;
    for (const int column : layout.tagLists) {
        if (!isBlank(row.at(column))) {
            tags << row.at(column).toString();
        }
    }
    const bool listed = !tags.isEmpty();
    RowTags found;
    for (const int column : layout.tagFlags) {
        const QString name = layout.header[column].toLower().remove(u'?').simplified();
        const QStringView cell = row.at(column);
        if (!isBlank(cell) && yesOrNo(cell).value_or(name.startsWith(cell, Qt::CaseInsensitive))) {
            tags << name;
        }
        if (!listed) {
            found.flags << name;
        }
    }
    found.tags = tagsIn(tags.join(u';').normalized(QString::NormalizationForm_C));
    return found;
}

} // namespace hourblock::read
