#include "ui/orders/orders_table.h"

#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/common/tables.h"
#include "ui/orders/order_edits.h"
#include "ui/orders/order_fields.h"
#include "ui/theme/shapes.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QStyledItemDelegate>
#include <QTimer>

namespace hourblock {
namespace {

struct OrderColumn {
    std::optional<Field> field; ///< Nothing for the bar.
    const char* widest;
};

/// What a producer looks at comes first; the rest is a scroll away in a narrow window.
constexpr std::array<OrderColumn, 18> kOrderColumns{
    {{Field::Advertiser, "Beacon Insurance"},
     {Field::Title, "Spring offer, +1 more"},
     {std::nullopt, "000 · 000 of 000 · 00 short ----------"},
     {Field::Length, "Length"},
     {Field::Plays, "30 a week"},
     {Field::From, "28 May 2027"},
     {Field::To, "28 May 2027"},
     {Field::Days, "Mon-Fri0"},
     {Field::Hours, "Breakfast"},
     {Field::Priority, "Priority"},
     {Field::Position, "bookend0"},
     {Field::Show, "Harbour Street"},
     {Field::Cancelled, "28 May 2027"},
     {Field::Category, "Insurance0"},
     {Field::Id, "000000"},
     {Field::Cart, "000000"},
     {Field::File, "/audio/spots/00.wav"},
     {Field::Script, "This hour comes to you with the help of"}}};

void paintDeliveryBar(QPainter& painter, const QRectF& bar, const report::Delivery& delivery,
                      const Theme& theme) {
    const auto whole =
        static_cast<double>(std::max({delivery.booked, delivery.scheduled + delivery.unplaced, qint64{1}}));
    const auto upTo = [&](qint64 plays) {
        return QRectF(bar.topLeft(), QSizeF(bar.width() * static_cast<double>(plays) / whole, bar.height()));
    };
    painter.fillRect(bar, withAlpha(theme.muted, 0.14));
    painter.fillRect(upTo(delivery.scheduled), withAlpha(theme.accent, 0.45));
    painter.fillRect(upTo(delivery.aired), theme.good);
    if (delivery.unplaced > 0) {
        QRectF lacking = upTo(delivery.scheduled + delivery.unplaced);
        lacking.setLeft(std::min(upTo(delivery.scheduled).right(), lacking.right() - 3));
        painter.setPen(theme.warning);
        painter.setBrush(QBrush(theme.warning, Qt::BDiagPattern));
        painter.drawRect(lacking);
    }
}

} // namespace

class OrdersTable::Model : public QAbstractTableModel {
public:
    Model(Document& document, QObject* parent) : QAbstractTableModel(parent), m_document(document) {}

    const QList<Order>& orders() const { return m_orders; }

    /// An editor that is open stays so while the rows are the same orders.
    void setOrders(QList<Order> orders, QList<Daypart> dayparts) {
        const bool sameRows = std::ranges::equal(orders, std::as_const(m_orders), {}, &Order::id, &Order::id);
        if (!sameRows) {
            beginResetModel();
        }
        m_orders = std::move(orders);
        m_dayparts = std::move(dayparts);
        sameRows ? tellOfNewTexts() : endResetModel();
    }

    void setDeliveries(QHash<QString, report::Delivery> deliveries) {
        m_deliveries = std::move(deliveries);
        tellOfNewTexts();
    }

    const report::Delivery* deliveryOf(const QString& id) const {
        const auto known = m_deliveries.constFind(id);
        return known == m_deliveries.cend() ? nullptr : &*known;
    }

    QString deliveryInWords(const QString& id) const {
        const report::Delivery* delivery = deliveryOf(id);
        if (delivery == nullptr) {
            return {};
        }
        if (*delivery == report::Delivery()) {
            return Text::tr("No plays are due in the days that are planned");
        }
        QString words = Text::tr("%1 booked, %2 scheduled, %3 aired")
                            .arg(delivery->booked)
                            .arg(delivery->scheduled)
                            .arg(delivery->aired);
        words += delivery->missed > 0 ? Text::tr(", %1 missed").arg(delivery->missed) : QString();
        words += delivery->unplaced > 0 ? Text::tr(", %1 short").arg(delivery->unplaced) : QString();
        words += delivery->toCome > 0 ? Text::tr(", %1 to come").arg(delivery->toCome) : QString();
        words += delivery->bonus > 0 ? Text::tr(", %1 extra").arg(delivery->bonus) : QString();
        return delivery->reason.isEmpty() ? words : Text::tr("%1: %2").arg(words, delivery->reason);
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_orders.size());
    }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(kOrderColumns.size());
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
            return {};
        }
        const std::optional<Field> field = kOrderColumns.at(section).field;
        return field ? orderFieldTitle(*field) : Text::tr("Aired · scheduled of booked");
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(
            Qt::ItemIsEditable, index.isValid() && kOrderColumns.at(index.column()).field);
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid()) {
            return {};
        }
        const Order& order = m_orders.at(index.row());
        const std::optional<Field> field = kOrderColumns.at(index.column()).field;
        if (!field && role == Qt::ToolTipRole) {
            return plainToolTip(deliveryInWords(order.id));
        }
        if (!field) {
            return role == Qt::AccessibleTextRole ? deliveryInWords(order.id) : QVariant();
        }
        if (role != Qt::DisplayRole && role != Qt::EditRole) {
            return {};
        }
        const QString text = orderFieldText(order, *field, m_dayparts);
        if (role == Qt::DisplayRole && field == Field::Title && order.spots.size() > 1) {
            return Text::tr("%1, +%2 more").arg(text, QString::number(order.spots.size() - 1));
        }
        return role == Qt::DisplayRole && field == Field::Length ? formatRounded(order.firstSpot().duration)
                                                                 : text;
    }

    bool setData(const QModelIndex& index, const QVariant& value, int role) override {
        const std::optional<Field> field =
            index.isValid() ? kOrderColumns.at(index.column()).field : std::nullopt;
        if (role != Qt::EditRole || !field || value == data(index, role)) {
            return false;
        }
        // Later, for a progress dialog would take the keyboard from the editor and commit it a second time.
        QTimer::singleShot(0, this,
                           [this, id = m_orders.at(index.row()).id, field = *field, text = value.toString()] {
                               typeIntoOrder(m_document, id, field, text);
                           });
        return true;
    }

private:
    void tellOfNewTexts() {
        if (!m_orders.isEmpty()) {
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
        }
    }

    Document& m_document;
    QList<Order> m_orders;
    QList<Daypart> m_dayparts;
    QHash<QString, report::Delivery> m_deliveries;
};

/// The figures stand beside the bar, so nothing rests on its colours.
class OrdersTable::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(Model* model) : QStyledItemDelegate(model), m_model(model) {}

    /// The rows are refreshed whenever the station changes, which must not wipe what is being typed.
    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (const auto* line = qobject_cast<QLineEdit*>(editor); line == nullptr || !line->isModified()) {
            QStyledItemDelegate::setEditorData(editor, index);
        }
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        const report::Delivery* delivery = m_model->deliveryOf(m_model->orders().at(index.row()).id);
        if (delivery == nullptr || kOrderColumns.at(index.column()).field) {
            return;
        }
        const Theme theme = Theme::of(option.palette);
        const QRectF cell = QRectF(option.rect).adjusted(4, 0, -4, 0);
        const QRectF bar(cell.left(), cell.center().y() - 4, cell.width() * 0.28, 8);
        const QString figures = QStringLiteral("%1 · %2 of %3")
                                    .arg(delivery->aired)
                                    .arg(delivery->scheduled)
                                    .arg(delivery->booked);
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->fillRect(option.rect.adjusted(0, 2, 0, -2), theme.card);
        }
        paintDeliveryBar(*painter, bar, *delivery, theme);
        const QRectF words = cell.adjusted(bar.width() + 8, 0, 0, 0);
        paintText(*painter, words, figures, theme.text);
        if (delivery->unplaced > 0) {
            paintText(*painter, words.adjusted(option.fontMetrics.horizontalAdvance(figures) + 8, 0, 0, 0),
                      Text::tr("%1 short").arg(delivery->unplaced), theme.warning);
        }
        painter->restore();
    }

private:
    Model* m_model;
};

OrdersTable::OrdersTable(Document& document) : m_model(new Model(document, this)) {
    setObjectName("orders");
    setAccessibleName(tr("Orders"));
    setModel(m_model);
    setItemDelegate(new Delegate(m_model));
    makeCalm(*this);
    setHorizontalScrollMode(ScrollPerPixel);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    horizontalHeader()->setStretchLastSection(true);
    for (int column = 0; column < std::ssize(kOrderColumns); ++column) {
        setColumnWidth(column, fontMetrics().horizontalAdvance(kOrderColumns.at(column).widest) + 12);
    }
}

void OrdersTable::setOrders(const QList<Order>& orders, const QList<Daypart>& dayparts,
                            const QString& words) {
    const std::optional<Order> current = currentOrder();
    const QModelIndex was = currentIndex();
    const QStringList wanted = words.simplified().split(u' ', Qt::SkipEmptyParts);
    QList<Order> shown = orders;
    shown.removeIf([&](const Order& order) {
        QString text = order.id;
        for (const auto& [spot, from, to, share] : order.spots) {
            text += u' ' + spot->advertiser + u' ' + spot->title + u' ' + spot->category;
        }
        return !std::ranges::all_of(
            wanted, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    });
    m_model->setOrders(shown, dayparts);
    setAccessibleDescription(orders.isEmpty()
                                 ? tr("No order is booked. Type one below, or import a table of them.")
                                 : (shown.isEmpty() ? tr("No order has those words.") : QString()));
    if (current && !currentIndex().isValid() && !shown.isEmpty()) {
        const Order* same = findOrder(shown, current->id);
        const qsizetype row =
            same != nullptr ? same - shown.constData() : std::min<qsizetype>(was.row(), shown.size() - 1);
        setCurrentIndex(m_model->index(static_cast<int>(row), was.column()));
    }
    emit orderMoved();
}

void OrdersTable::setDeliveries(QHash<QString, report::Delivery> deliveries) {
    m_model->setDeliveries(std::move(deliveries));
}

std::optional<Order> OrdersTable::currentOrder() const {
    return currentIndex().isValid() ? std::optional(m_model->orders().at(currentIndex().row()))
                                    : std::nullopt;
}

void OrdersTable::goToOrder(const QString& id) {
    if (const Order* order = findOrder(m_model->orders(), id)) {
        setCurrentIndex(m_model->index(static_cast<int>(order - m_model->orders().constData()), 0));
    }
}

QString OrdersTable::deliveryInWords(const QString& id) const {
    return m_model->deliveryInWords(id);
}

void OrdersTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (m_model->orders().isEmpty()) {
        QPainter painter(viewport());
        paintHint(painter, viewport()->rect(), accessibleDescription(), Theme::of(palette()));
    }
}

void OrdersTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    emit orderMoved();
}

} // namespace hourblock
