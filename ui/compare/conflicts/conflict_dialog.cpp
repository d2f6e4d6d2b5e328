#include "ui/compare/conflicts/conflict_dialog.h"

#include "core/model/text.h"
#include "core/stream/schedule_bounds.h"
#include "ui/common/labels.h"
#include "ui/compare/boards/boards_view.h"
#include "ui/compare/conflicts/conflict_graph.h"
#include "ui/compare/slide.h"
#include "ui/document/document.h"
#include "ui/theme/shapes.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QKeyEvent>
#include <QPushButton>

namespace hourblock {
namespace {

class GraphView : public QWidget {
public:
    GraphView(const ConflictGraph& graph, Label* caption) : m_graph(graph), m_caption(caption) {
        setObjectName("conflictGraph");
        setAccessibleName(Text::tr("Conflict graph"));
        setFocusPolicy(Qt::StrongFocus);
        setMinimumSize(480, 280);
        pick(-1);
    }

    int picked() const { return m_picked; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme theme = Theme::of(palette());
        QPainter painter(this);
        painter.fillRect(rect(), theme.card);
        if (m_graph.subject().size() == 0) {
            paintHint(painter, rect(), Text::tr("Once items are placed, their conflicts show here."), theme);
        } else {
            m_graph.paint(painter, rect(), m_picked, theme);
        }
        if (hasFocus()) {
            paintFocusRing(painter, rect(), theme);
        }
    }

    void mousePressEvent(QMouseEvent* event) override { pick(m_graph.itemAt(event->position(), rect())); }

    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
            // The round goes through every item and through none.
            const int stops = m_graph.subject().size() + 1;
            pick((m_picked + 1 + (event->key() == Qt::Key_Left ? stops - 1 : 1)) % stops - 1);
        } else {
            QWidget::keyPressEvent(event);
        }
    }

private:
    void pick(int item) {
        m_picked = item;
        m_caption->setText(item < 0 ? Text::tr("Click an item, or press Left or Right, to see its conflicts.")
                                    : describeArrival(m_graph.subject(), item) + ". " +
                                          counted(std::ssize(m_graph.neighbours(item)),
                                                  Text::tr("It conflicts with %1 item."),
                                                  Text::tr("It conflicts with %1 items.")));
        setAccessibleDescription(m_caption->text());
        update();
    }

    const ConflictGraph& m_graph;
    Label* m_caption;
    int m_picked = -1;
};

void showDialog(QWidget* parent, const ConflictGraph& graph, const QString& note) {
    QDialog dialog(parent);
    dialog.setWindowTitle(Text::tr("Conflict Graph"));
    Label* summary = noteLabel(note, &Theme::text);
    summary->setObjectName("conflictSummary");
    Label* caption = noteLabel();
    caption->setObjectName("conflictCaption");
    auto* view = new GraphView(graph, caption);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* save = buttons->addButton(Text::tr("&Save Picture…"), QDialogButtonBox::ActionRole);
    save->setEnabled(graph.subject().size() > 0);
    save->setAutoDefault(false);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(save, &QPushButton::clicked, &dialog, [&] {
        const Slide slide{.title = graph.subject().title,
                          .subtitle = dialog.windowTitle(),
                          .note = view->picked() < 0 ? note : caption->text(),
                          .paint = [&](QPainter& painter, const QRectF& area, const Theme& theme) {
                              graph.paint(painter, area, view->picked(), theme);
                          }};
        askAndSave(&dialog, Text::tr("Save the Conflict Graph"),
                   slideChoices(Text::tr("Graph"), "conflicts", slide));
    });

    auto* foot = new QHBoxLayout;
    foot->addWidget(caption, 1);
    foot->addWidget(buttons);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(summary);
    column->addWidget(view, 1);
    column->addLayout(foot);
    view->setFocus();
    dialog.resize(QSize(980, 620).boundedTo(parent->window()->size()));
    dialog.exec();
}

} // namespace

void showConflictGraph(QWidget* parent, compare::Subject subject) {
    const ConflictGraph graph(std::move(subject));
    showDialog(parent, graph, graph.summary());
}

void showScheduleConflicts(Document& document, QWidget* parent) {
    Schedule placed = document.schedule();
    placed.waiting.clear();
    const ConflictGraph graph(compare::subjectOf(placed));
    const QString caveat =
        orderOf(placed) == packing::Order::Free
            ? u' ' + Text::tr("That holds for arrival order, which this schedule has given up.")
            : QString();
    showDialog(parent, graph, graph.summary() + caveat);
}

} // namespace hourblock
