#pragma once

#include "core/report/orders/delivery.h"

#include <QTableView>

namespace hourblock {

class Document;

/// The log's orders, a row each, to be typed into.
class OrdersTable : public QTableView {
    Q_OBJECT

public:
    explicit OrdersTable(Document& document);

    /// Shows those that have every one of the words. The current order stays current.
    void setOrders(const QList<Order>& orders, const QList<Daypart>& dayparts, const QString& words);

    /// By the order's id.
    void setDeliveries(QHash<QString, report::Delivery> deliveries);

    std::optional<Order> currentOrder() const;
    void goToOrder(const QString& id);

    /// "14 booked, 12 scheduled, 3 aired, 2 short: its hours are sold out…"; empty while it is not counted.
    QString deliveryInWords(const QString& id) const;

signals:
    void orderMoved();

protected:
    void paintEvent(QPaintEvent* event) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    class Model;
    class Delegate;

    Model* m_model;
};

} // namespace hourblock
