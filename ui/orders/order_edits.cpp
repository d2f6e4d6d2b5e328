#include "ui/orders/order_edits.h"

#include "core/formats/read/merge/claims.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/typed.h"
#include "core/model/library_changes.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/document/typed_day.h"
#include "ui/orders/order_fields.h"

namespace hourblock {
namespace {

qsizetype indexOfOrder(const Schedule& log, const QString& id) {
    const Order* order = findOrder(log.plan.orders, id);
    if (order == nullptr) {
        throw Error(Text::tr("Another program has just removed that order."));
    }
    return order - log.plan.orders.constData();
}

bool servesOrder(const Block& block, const QString& id) {
    return std::ranges::any_of(block.items, [&](const Item& item) {
        return std::ranges::count(item.entries, id, &Entry::order) > 0;
    });
}

void renameOrder(Schedule& log, const QString& from, const QString& to) {
    if (to.isEmpty() || findOrder(std::as_const(log).plan.orders, to) != nullptr) {
        throw Error(Text::tr("each order needs an id of its own"));
    }
    for (Block& block : log.blocks) {
        if (!servesOrder(block, from)) {
            continue;
        }
        for (Item& item : block.items) {
            for (Entry& entry : item.entries) {
                entry.order = entry.order == from ? to : entry.order;
            }
        }
    }
    for (Unplaced& listed : log.unplaced) {
        listed.order = listed.order == from ? to : listed.order;
    }
}

/// For the spots that `before` lacks, or for all if it is taken up again.
void requireUnclaimed(const Station& station, const Order& order, const Order& before) {
    const QDate today = Timeline(logOf(station)->settings).wall(present()).date;
    const bool revived = isRunning(order, today) && !isRunning(before, today);
    for (const Copy& spot : order.spots) {
        const auto isSame = [&](const Copy& old) {
            return old.cut->cart == spot.cut->cart && old.cut->file == spot.cut->file;
        };
        const QString conflict =
            !revived && std::ranges::any_of(before.spots, isSame)
                ? QString()
                : Claims(station, {*spot.cut}, present(), {before.id}).conflictOf(*spot.cut);
        if (!conflict.isEmpty()) {
            throw Error(conflict);
        }
    }
}

/// What `change` does to a spot is done to the library's cut, from where it reaches every order that has it.
/// Throws Error or Cancelled.
void changeOrder(Document& document, const QString& step, const QString& id,
                 const std::function<void(Order&, const Schedule&)>& change) {
    document.editOrThrow(step, [&](Station& station, const Progress&) {
        Schedule& log = ensureLog(station);
        const qsizetype index = indexOfOrder(log, id);
        const Order before = log.plan.orders.at(index);
        Order order = before;
        change(order, log);
        // An order that has come to make no sense can still be cancelled.
        if (order.cancelled == before.cancelled) {
            requireSense(order, log);
        }
        requireUnclaimed(station, order, before);
        if (order.id != id) {
            renameOrder(log, id, order.id);
        }
        for (Copy& spot : order.spots) {
            spot.cut = inLibrary(station, spot.cut);
        }
        log.plan.orders[index] = order;
        for (const auto& [spot, from, to, share] : std::as_const(order.spots)) {
            if (std::ranges::count(before.spots, spot, &Copy::cut) == 0 &&
                findCut(std::as_const(station).library, spot->id) != nullptr) {
                storeEdited(station, *spot, present());
                readNewFiles(station, {spot->id});
            }
        }
    });
}

} // namespace

bool bookOrder(Document& document, const Order& order) {
    return document.edit(Text::tr("book %1").arg(orderTitle(order)), [&](Station& station, const Progress&) {
        Schedule& log = ensureLog(station, kUsualRules);
        if (findOrder(std::as_const(log).plan.orders, order.id) != nullptr) {
            throw Error(Text::tr("Another program has just booked an order. Look at the answer again."));
        }
        requireUnclaimed(station, order, {});
        log.plan.orders.append(order);
    });
}

void typeIntoOrder(Document& document, const QString& id, Field field, const QString& text) {
    const Schedule* shown = logOf(document.station());
    const Order* known = shown != nullptr ? findOrder(shown->plan.orders, id) : nullptr;
    const QString title = known != nullptr ? orderTitle(*known) : id;
    document.reportingRefusal([&] {
        try {
            changeOrder(document, Text::tr("edit %1").arg(title), id, [&](Order& order, const Schedule& log) {
                setOrderField(order, field, text, log.rules.dayparts);
            });
        } catch (const Error& error) {
            throw Error(Text::tr("%1 of “%2”: %3").arg(orderFieldTitle(field), title, messageOf(error)));
        }
    });
}

void askToAddPlays(Document& document, QWidget* parent, const Order& order) {
    FormDialog dialog(parent, Text::tr("Add Plays"), Text::tr("Add"));
    QLineEdit* more = dialog.addText(Text::tr("&More plays"), "1");
    more->selectAll();
    const QString plays = counted(order.plays, Text::tr("%1 play"), Text::tr("%1 plays"));
    const QString period = order.per == Per::Day ? Text::tr("day") : Text::tr("week");
    dialog.addNote(order.per == Per::Flight
                       ? Text::tr("“%1” has %2. New ones take free time first.").arg(orderTitle(order), plays)
                       : Text::tr("“%1” has %2 a %3, and gets the new ones every %3. To sell plays once, "
                                  "book a new order with a last day.")
                             .arg(orderTitle(order), plays, period));
    dialog.run([&] {
        const int count = Form::read(more, parsePlays);
        changeOrder(document, Text::tr("add plays to %1").arg(orderTitle(order)), order.id,
                    [count](Order& changed, const Schedule&) {
                        changed.plays = parsePlays(QString::number(changed.plays + count));
                    });
    });
}

void askToCancelFrom(Document& document, QWidget* parent, const Order& order) {
    const QDate tomorrow = Timeline(logOf(document.station())->settings).wall(present()).date.addDays(1);
    FormDialog dialog(parent, Text::tr("Cancel From"), Text::tr("Cancel the Plays"));
    QLineEdit* from =
        dialog.addText(Text::tr("&First day without plays"),
                       (order.cancelled.isValid() ? order.cancelled : tomorrow).toString(Qt::ISODate));
    from->selectAll();
    dialog.addNote(Text::tr("“%1” keeps its earlier plays, and gets none in place of those that go.")
                       .arg(orderTitle(order)));
    dialog.run([&] {
        const QDate day = Form::read(from, typedDay);
        changeOrder(document, Text::tr("cancel %1").arg(orderTitle(order)), order.id,
                    [day](Order& changed, const Schedule&) { changed.cancelled = day; });
    });
}

void askForSpots(Document& document, QWidget* parent, const Order& order) {
    const Cut& first = order.firstSpot();
    QList<Copy> offered = order.spots;
    offered.append({Cut{.kind = first.kind,
                        .duration = first.duration,
                        .advertiser = first.advertiser,
                        .category = first.category}});
    static constexpr std::array kSpotFields{Field::Title,    Field::Length, Field::Cart,  Field::File,
                                            Field::SpotFrom, Field::SpotTo, Field::Share, Field::Script};

    static constexpr std::array kSpotWidths{22, 7, 7, 16, 13, 13, 5, 20};
    FormDialog dialog(parent, Text::tr("Spots"));
    auto* rows = new QWidget;
    auto* grid = new QGridLayout(rows);
    grid->setContentsMargins({});
    const auto fieldAt = [grid](int row, int column) {
        return static_cast<QLineEdit*>(grid->itemAtPosition(row + 1, column)->widget());
    };
    for (int row = 0; row < offered.size(); ++row) {
        for (int column = 0; column < std::ssize(kSpotFields); ++column) {
            const Field field = kSpotFields.at(column);
            if (row == 0) {
                grid->addWidget(new Label(orderFieldTitle(field), &Theme::muted), 0, column);
            }
            auto* edit = new QLineEdit(orderFieldText({.spots = {offered.at(row)}}, field, {}));
            edit->setAccessibleName(Text::tr("%1 %2").arg(orderFieldTitle(field)).arg(row + 1));
            edit->setMinimumWidth(edit->fontMetrics().averageCharWidth() * kSpotWidths.at(column));
            grid->addWidget(edit, row + 1, column);
        }
    }
    QLineEdit* another = fieldAt(static_cast<int>(offered.size()) - 1, 0);
    another->setPlaceholderText(Text::tr("Another spot"));
    rows->setFocusProxy(another);
    dialog.addColumn(rows);
    dialog.addNote(Text::tr("The spots that are valid on a day take turns, by their shares; a bookend airs "
                            "its two together. One with a script is read live. One whose title "
                            "is emptied leaves the order, and stays in the library."));
    dialog.run([&] {
        QList<Copy> spots;
        for (int row = 0; row < offered.size(); ++row) {
            Order one{.spots = {offered.at(row)}};
            if (fieldAt(row, 0)->text().trimmed().isEmpty()) {
                continue;
            }
            for (int column = 0; column < std::ssize(kSpotFields); ++column) {
                Form::read(fieldAt(row, column), [&](const QString& text) {
                    setOrderField(one, kSpotFields.at(column), text, {});
                });
            }
            spots += one.spots;
        }
        if (spots.isEmpty()) {
            throw Error(Text::tr("An order needs one spot at least"));
        }
        changeOrder(document, Text::tr("edit the spots of %1").arg(orderTitle(order)), order.id,
                    [&](Order& changed, const Schedule&) { changed.spots = spots; });
    });
}

void putBackPlays(Document& document, const Order& order) {
    document.edit(Text::tr("put back the plays of %1").arg(orderTitle(order)),
                  [&](Station& station, const Progress&) {
                      Schedule& log = ensureLog(station);
                      log.plan.orders[indexOfOrder(log, order.id)].takenOut.clear();
                  });
}

void removeOrder(Document& document, const Order& order) {
    document.edit(Text::tr("remove %1").arg(orderTitle(order)), [&](Station& station, const Progress&) {
        Schedule& log = ensureLog(station);
        const Instant now = present();
        for (const Airing& airing : runningOrder(log, 0, Timeline(log.settings).blockAt(now) + 1)) {
            if (airing.entry->order == order.id && airing.start < now) {
                throw Error(Text::tr("“%1” has been on air, so its record stays. Cancel From ends it.")
                                .arg(orderTitle(order)));
            }
        }
        for (int block = std::max(Timeline(log.settings).blockAt(now), 0); block < log.blocks.size();
             ++block) {
            if (log.blocks.at(block).lockedCount() > 0 && servesOrder(log.blocks.at(block), order.id)) {
                throw Error(Text::tr("“%1” has a play at %2, which holds a lock. Unlock it first.")
                                .arg(orderTitle(order), Timeline(log.settings).blockName(block)));
            }
        }
        log.plan.orders.removeAt(indexOfOrder(log, order.id));
    });
}

} // namespace hourblock
