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

/// Each row of the folder's values.csv with its instance. None when the folder is absent.
inline std::vector<PublishedCase> publishedCases(const QString& folder) {
    std::vector<PublishedCase> cases;
    const QString table =
        folder.isEmpty() ? QString() : QString::fromUtf8(contentsOf(folder + "/values.csv"));
    for (const QString& row : table.split(u'\n', Qt::SkipEmptyParts).mid(1)) {
        const QStringList cells = row.split(u',');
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

} // namespace hourblock::test
