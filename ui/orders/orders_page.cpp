#include "ui/orders/orders_page.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/document/workspace.h"
#include "ui/orders/avails_card.h"
#include "ui/orders/booking_card.h"
#include "ui/orders/order_edits.h"
#include "ui/orders/orders_table.h"

#include <QGridLayout>
#include <QLineEdit>

namespace hourblock {

OrdersPage::OrdersPage(Workspace& workspace)
    : m_workspace(workspace), m_search(new QLineEdit), m_count(new Label({}, &Theme::muted)),
      m_table(new OrdersTable(workspace.document)), m_standing(noteLabel()),
      m_booking(new BookingCard(workspace.document)),
      m_counting([this](const Deliveries& deliveries) { showDeliveries(deliveries); }) {
    m_search->setAccessibleName(tr("Search the orders"));
    m_search->setPlaceholderText(tr("Search…"));
    m_search->setMaximumWidth(320);
    // In a low window the table gives way to the order being typed.
    m_table->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    m_table->setMinimumHeight(fontMetrics().height() * 4);
    m_count->setObjectName("orderCount");
    m_standing->setObjectName("orderStanding");
    m_booking->setObjectName("booking");
    auto* avails = new AvailsCard(workspace);

    addCommands();

    auto* orders = new Card;
    auto* searchLine = new QHBoxLayout;
    orders->column()->addLayout(searchLine);
    searchLine->addWidget(m_search, 1);
    for (QAction* action : std::as_const(m_onOrder)) {
        searchLine->addWidget(actionButton(action));
    }
    searchLine->addStretch();
    searchLine->addWidget(m_count);
    orders->column()->addWidget(m_table, 1);
    auto* standingLine = new QHBoxLayout;
    orders->column()->addLayout(standingLine);
    standingLine->addWidget(m_standing, 1);
    m_putBackButton = actionButton(m_putBack);
    standingLine->addWidget(m_putBackButton);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(8);
    grid->addWidget(orders, 0, 0, 1, 2);
    grid->addWidget(avails, 1, 0);
    grid->addWidget(m_booking, 1, 1);
    grid->setRowStretch(0, 1);
    grid->setRowMinimumHeight(1, fontMetrics().height() * 12);
    grid->setColumnStretch(0, 3);
    grid->setColumnStretch(1, 2);
    setFocusProxy(m_table);

    connect(&workspace.document, &Document::changed, this, &OrdersPage::followDocument);
    connect(m_search, &QLineEdit::textChanged, this, &OrdersPage::showOrders);
    connect(m_table, &OrdersTable::orderMoved, this, &OrdersPage::followOrder);
    connect(m_booking, &BookingCard::booked, m_table, &OrdersTable::goToOrder);
    connect(m_booking, &BookingCard::firstDayTyped, avails, &AvailsCard::showWeekOf);
    followOrder();
}

void OrdersPage::addCommands() {
    const auto onOrder = [this](void (*ask)(Document&, QWidget*, const Order&)) {
        return [this, ask] {
            if (const std::optional<Order> order = m_table->currentOrder()) {
                ask(m_workspace.document, this, *order);
            }
        };
    };
    m_onOrder = {
        makeViewAction(m_table, tr("&Add Plays…"), {}, tr("Give the order more plays"),
                       onOrder(askToAddPlays)),
        makeViewAction(m_table, tr("Cancel Fro&m…"), {}, tr("End the order early"), onOrder(askToCancelFrom)),
        makeViewAction(m_table, tr("S&pots…"), Qt::CTRL | Qt::Key_Return,
                       tr("Give the order several spots that take turns"), onOrder(askForSpots)),
        makeViewAction(
            m_table, tr("Remo&ve"), QKeySequence::Delete, tr("Take out an order that has not been on air"),
            onOrder([](Document& document, QWidget*, const Order& order) { removeOrder(document, order); }))};
    m_putBack = makeViewAction(
        m_table, tr("Put Bac&k"), {}, tr("Place the plays again that were taken out by hand"),
        onOrder([](Document& document, QWidget*, const Order& order) { putBackPlays(document, order); }));
    addAction(makeAction(this, tr("&New Order"), {}, tr("Type an order, and see how much of it fits"),
                         [this] { m_booking->startOrder(); }));
}

void OrdersPage::showEvent(QShowEvent* /*event*/) {
    followDocument();
}

void OrdersPage::followDocument() {
    // While hidden it costs an edit nothing; showing catches up.
    if (!isVisible()) {
        return;
    }
    showOrders();
    const Schedule* known = logOf(m_workspace.document.station());
    m_counting.start([log = known != nullptr ? *known : Schedule(), now = present()](const Progress&) {
        const QList<report::Delivery> deliveries = report::deliveriesOf(log, {}, now);
        Deliveries byId;
        for (qsizetype index = 0; index < deliveries.size(); ++index) {
            byId.insert(log.plan.orders[index].id, deliveries[index]);
        }
        return byId;
    });
}

void OrdersPage::showOrders() {
    const Schedule* known = logOf(m_workspace.document.station());
    const Schedule log = known != nullptr ? *known : Schedule();
    m_table->setOrders(log.plan.orders, log.rules.dayparts, m_search->text());
}

void OrdersPage::showDeliveries(const Deliveries& deliveries) {
    const qsizetype lacking =
        std::ranges::count_if(deliveries, [](const report::Delivery& one) { return one.unplaced > 0; });
    const QString all = counted(deliveries.size(), tr("%1 order"), tr("%1 orders"));
    m_count->setText(lacking == 0 ? all : tr("%1, %2 of them short").arg(all).arg(lacking));
    m_table->setDeliveries(deliveries);
    followOrder();
}

void OrdersPage::followOrder() {
    const std::optional<Order> order = m_table->currentOrder();
    for (QAction* action : std::as_const(m_onOrder)) {
        action->setEnabled(order.has_value());
    }
    m_putBack->setVisible(order && !order->takenOut.isEmpty());
    m_putBackButton->setVisible(m_putBack->isVisible());
    const QString standing = order ? m_table->deliveryInWords(order->id) : QString();
    m_standing->setText(standing.isEmpty() ? tr("Type into a cell to change it. The log follows at once.")
                                           : standing + u'.');
}

} // namespace hourblock
