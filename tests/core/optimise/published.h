#pragma once

#include "core/packing/item.h"
#include "tests/support/scratch.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace hourblock::test {

struct PublishedCase {
    QString name;
    packing::Instance instance;
    packing::Order order = packing::Order::Kept;
    int bestKnown = 0;
    bool proven = false;
};

/// Without the heading. None when the folder is absent.
inline QList<QStringList> csvRowsIn(const QString& folder, const QString& file) {
    QList<QStringList> rows;
    const QString table = folder.isEmpty() ? QString() : QString::fromUtf8(contentsOf(folder + u'/' + file));
    for (const QString& row : table.split(u'\n', Qt::SkipEmptyParts).mid(1)) {
        rows.append(row.trimmed().split(u','));
    }
    return rows;
}

/// Each row of the folder's values.csv with its instance. None when the folder is absent.
inline std::vector<PublishedCase> publishedCases(const QString& folder) {
    std::vector<PublishedCase> cases;
    for (const QStringList& cells : csvRowsIn(folder, "values.csv")) {
        const QJsonObject json =
            QJsonDocument::fromJson(contentsOf(folder + u'/' + cells[0] + ".json")).object();
        const QJsonArray sizes = json["ITEM_SIZES"].toArray();
        const QJsonArray colours = json["COLORS"].toArray();
        packing::Instance instance{.capacity = json["BIN_SIZE"].toInteger()};
        for (qsizetype item = 0; item < sizes.size(); ++item) {
            instance.items.push_back({sizes[item].toInteger(), colours[item] == colours[0]
                                                                   ? packing::Colour::White
                                                                   : packing::Colour::Black});
        }
        cases.push_back({cells[0] + u' ' + cells[1], instance,
                         cells[1] == u"free" ? packing::Order::Free : packing::Order::Kept, cells[2].toInt(),
                         cells[3] == u"1"});
    }
    return cases;
}

/// Each instance of the folder in both orders, for which its optimum holds alike.
inline std::vector<PublishedCase> classicCases(const QString& folder) {
    std::vector<PublishedCase> cases;
    for (const QStringList& cells : csvRowsIn(folder, "values.csv")) {
        packing::Instance instance;
        for (const QStringList& item : csvRowsIn(folder, cells[0] + ".csv")) {
            instance.capacity = item[3].toLongLong();
            instance.items.push_back({item[2].toLongLong(), item[1] == u"programme"
                                                                ? packing::Colour::White
                                                                : packing::Colour::Black});
        }
        cases.push_back({cells[0] + " kept", instance, packing::Order::Kept, cells[2].toInt(), true});
        cases.push_back({cells[0] + " free", instance, packing::Order::Free, cells[2].toInt(), true});
    }
    return cases;
}

} // namespace hourblock::test
