#pragma once

#include "core/report/orders/delivery.h"
#include "ui/common/background.h"

#include <QWidget>

class QLineEdit;

namespace hourblock {

class BookingCard;
class Label;
class OrdersTable;
struct Workspace;

/// The station's orders and how far each is kept, the time left to sell, and the order being typed.
class OrdersPage : public QWidget {
    Q_OBJECT

public:
    explicit OrdersPage(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;

private:
    using Deliveries = QHash<QString, report::Delivery>;

    void addCommands();
    void followDocument();
    void showOrders();
    void showDeliveries(const Deliveries& deliveries);
    void followOrder();

    Workspace& m_workspace;
    QLineEdit* m_search;
    Label* m_count;
    OrdersTable* m_table;
    Label* m_standing;
    BookingCard* m_booking;
    QList<QAction*> m_onOrder;
    QAction* m_putBack = nullptr;
    QWidget* m_putBackButton = nullptr;
    BackgroundJob<Deliveries> m_counting;
};

} // namespace hourblock
