#include "ui/library/library_model.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/document/document.h"
#include "ui/library/cut_fields.h"
#include "ui/library/library_edits.h"

namespace hourblock {
namespace {

/// Nothing for a column that the log fills.
std::optional<Field> fieldOf(const Cut& cut, LibraryColumn column) {
    const std::array fields{Field::Title, cut.kind == Kind::Commercial ? Field::Advertiser : Field::Artist,
                            Field::Category, Field::Length, Field::Segue};
    const auto index = static_cast<std::size_t>(column);
    return index < fields.size() ? std::optional(fields.at(index)) : std::nullopt;
}

} // namespace

LibraryModel::LibraryModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), m_document(document) {}

void LibraryModel::setListing(Listing listing) {
    if (listing.rows.size() != m_listing.rows.size()) {
        beginResetModel();
        m_listing = std::move(listing);
        endResetModel();
        return;
    }
    emit layoutAboutToBeChanged();
    const QList<CutId> before = std::exchange(m_listing, std::move(listing)).rows;
    if (const QModelIndexList held = persistentIndexList(); !held.isEmpty() && before != m_listing.rows) {
        QHash<CutId, int> rows;
        for (int row = 0; row < m_listing.rows.size(); ++row) {
            rows.insert(m_listing.rows.at(row), row);
        }
        QModelIndexList moved;
        for (const QModelIndex& old : held) {
            moved << index(rows.value(before[old.row()], -1), old.column());
        }
        changePersistentIndexList(held, moved);
    }
    emit layoutChanged();
}

const Cut* LibraryModel::cutAt(int row) const {
    return findCut(m_document.station().library, m_listing.rows.value(row));
}

int LibraryModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_listing.rows.size());
}

int LibraryModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(LibraryColumn::Count);
}

QVariant LibraryModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal) {
        return {};
    }
    if (role == Qt::ToolTipRole && section == static_cast<int>(LibraryColumn::Plays)) {
        return Text::tr("In the seven days shown below");
    }
    return role != Qt::DisplayRole ? QVariant()
                                   : QStringList{Text::tr("Title"),    Text::tr("Artist or advertiser"),
                                                 Text::tr("Category"), Text::tr("Length"),
                                                 Text::tr("Segue"),    Text::tr("Last aired"),
                                                 Text::tr("Next"),     Text::tr("Plays")}
                                         .value(section);
}

Qt::ItemFlags LibraryModel::flags(const QModelIndex& index) const {
    const bool editable = index.isValid() && fieldOf({}, static_cast<LibraryColumn>(index.column()));
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, editable);
}

QString LibraryModel::timeText(std::optional<Instant> moment) const {
    if (!moment) {
        return {};
    }
    const Duration away = abs(*moment - m_listing.request.now);
    const QStringView pattern = away < std::chrono::days(6)     ? QStringView(u"ddd HH:mm")
                                : away < std::chrono::days(300) ? QStringView(u"d MMM HH:mm")
                                                                : QStringView(u"d MMM yyyy");
    return QLocale::c().toString(Timeline(m_listing.request.log.settings).local(*moment), pattern);
}

QString LibraryModel::textOf(const Cut& cut, LibraryColumn column) const {
    const Airings airings = m_listing.airings.value(cut.id);
    switch (column) {
    case LibraryColumn::Title:
        return fullTitle(cut);
    case LibraryColumn::Length:
        return formatRounded(cut.duration);
    case LibraryColumn::Segue:
        return cut.details->segue ? formatRounded(*cut.details->segue) : QString();
    case LibraryColumn::Last:
        return timeText(airings.last);
    case LibraryColumn::Next:
        return timeText(airings.next);
    case LibraryColumn::Plays:
        return airings.thisWeek.isEmpty() ? QString() : QString::number(airings.thisWeek.size());
    default:
        return fieldText(cut, *fieldOf(cut, column));
    }
}

QVariant LibraryModel::data(const QModelIndex& index, int role) const {
    const Cut* cut = index.isValid() ? cutAt(index.row()) : nullptr;
    if (cut == nullptr) {
        return {};
    }
    const auto column = static_cast<LibraryColumn>(index.column());
    if (const std::optional<Field> field = fieldOf(*cut, column); role == Qt::EditRole && field) {
        return fieldText(*cut, *field);
    }
    if (role == Qt::ToolTipRole) {
        return plainToolTip(describeCut(*cut));
    }
    return role == Qt::DisplayRole ? textOf(*cut, column) : QVariant();
}

bool LibraryModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const Cut* shown = index.isValid() ? cutAt(index.row()) : nullptr;
    const std::optional<Field> field =
        shown != nullptr ? fieldOf(*shown, static_cast<LibraryColumn>(index.column())) : std::nullopt;
    if (role != Qt::EditRole || !field || value == data(index, role)) {
        return false;
    }
    // Later, for a progress dialog would take the keyboard from the editor and commit it a second time.
    QTimer::singleShot(0, this, [this, id = shown->id, field = *field, text = value.toString()] {
        m_document.reportingRefusal([&] {
            changeLibraryCuts(m_document, {id}, [&](Cut& cut) {
                try {
                    setField(cut, field, text);
                } catch (const Error& error) {
                    throw Error(
                        Text::tr("%1 of “%2”: %3").arg(fieldTitle(field), cut.title, messageOf(error)));
                }
                requireSound(cut);
            });
        });
    });
    return true;
}

} // namespace hourblock
