#include "ui/compare/results_card.h"

#include "core/formats/write/comparison/comparison_writers.h"
#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/tables.h"
#include "ui/compare/study.h"
#include "ui/document/document.h"
#include "ui/theme/shapes.h"

#include <QHeaderView>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <QTableWidget>

namespace hourblock {
namespace {

constexpr int kIsLink = Qt::UserRole;

/// Time, fill and gap, in the order that they give way in a narrow card.
constexpr std::array kSparedColumns{5, 4, 2};

int leastNameWidth(const QWidget& card) {
    return card.fontMetrics().horizontalAdvance("Harmonic FF (12)");
}

Qt::Alignment alignmentOf(int column) {
    return column == 0 ? Qt::AlignLeft : Qt::AlignRight;
}

class CellPainter : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = Theme::of(option.palette);
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->fillRect(option.rect, theme.card);
            painter->fillRect(option.rect, withAlpha(theme.accent, option.widget->hasFocus() ? 0.22 : 0.1));
        }
        paintText(*painter, option.rect.adjusted(5, 0, -5, 0), index.data().toString(),
                  index.data(kIsLink).toBool() ? theme.accent : theme.text, alignmentOf(index.column()));
    }

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return option.fontMetrics.size(0, index.data().toString()) + QSize(14, 0);
    }
};

class Headings : public QHeaderView {
public:
    Headings() : QHeaderView(Qt::Horizontal) { setFont(scaledFont(font(), 0.85)); }

protected:
    void paintSection(QPainter* painter, const QRect& rect, int column) const override {
        const Theme theme = Theme::of(palette());
        painter->fillRect(rect, theme.card);
        painter->fillRect(rect.adjusted(0, rect.height() - 1, 0, 0), theme.border);
        painter->setFont(font());
        paintText(*painter, rect.adjusted(5, 0, -5, 0),
                  model()->headerData(column, Qt::Horizontal).toString(), theme.muted, alignmentOf(column));
    }

    QSize sectionSizeFromContents(int column) const override {
        return fontMetrics().size(0, model()->headerData(column, Qt::Horizontal).toString()) + QSize(14, 6);
    }
};

QString withSource(std::string_view statement, std::string_view source) {
    return Text::tr("%1 (%2)").arg(toQString(statement), toQString(source));
}

} // namespace

ResultsCard::ResultsCard(Study& study, const Document& document, QAction* save)
    : m_study(study), m_document(document), m_table(new QTableWidget), m_note(noteLabel()),
      m_adopt(makeViewAction(m_table, tr("&Use for the Schedule"), Qt::Key_Return,
                             tr("Repack the open schedule with this algorithm"),
                             [this] { emit adoptAsked(currentAlgorithm()->name); })),
      m_worstCase(makeViewAction(m_table, tr("Worst Case"), {},
                                 tr("Show the paper's stream against this algorithm. If it has none, show "
                                    "the paper's stream on which it does worst."),
                                 [this] { emit worstCaseAsked(currentAlgorithm()->name); })) {
    m_adopt->setShortcuts({Qt::Key_Return, Qt::Key_Enter});
    m_table->setObjectName("results");
    m_table->setAccessibleName(tr("Results"));
    m_table->setFrameShape(QFrame::NoFrame);
    m_table->setShowGrid(false);
    m_table->setTabKeyNavigation(false);
    m_table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_table->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->setItemDelegate(new CellPainter(m_table));
    m_table->setHorizontalHeader(new Headings);
    m_table->verticalHeader()->hide();
    m_table->verticalHeader()->setMinimumSectionSize(0);
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    m_table->setMinimumHeight(4 * m_table->verticalHeader()->defaultSectionSize());

    const QStringList headings = comparisonCells({}).first() << tr("Schedule");
    const QStringList meanings{{},
                               tr("Blocks used for the whole stream"),
                               tr("Blocks above the lower bound"),
                               tr("Blocks over the lower bound"),
                               tr("The share of the blocks' time that items take"),
                               tr("The time that placing one item took on this computer"),
                               tr("It never uses more than this many times the optimum in arrival order"),
                               tr("Repack the open schedule with an algorithm")};
    m_table->setColumnCount(static_cast<int>(headings.size()));
    m_table->setHorizontalHeaderLabels(headings);
    for (int column = 0; column < headings.size(); ++column) {
        m_table->horizontalHeaderItem(column)->setToolTip(meanings.value(column));
        m_table->horizontalHeader()->setSectionResizeMode(column, QHeaderView::ResizeToContents);
    }
    stretchFirstColumn(*m_table, leastNameWidth(*this));

    m_note->setObjectName("guarantee");
    m_note->setFont(scaledFont(font(), 0.85));
    auto* foot = new QHBoxLayout;
    foot->addWidget(m_note, 1);
    foot->addWidget(actionButton(m_worstCase));
    foot->addWidget(actionButton(save));
    column()->setSpacing(3);
    column()->addWidget(m_table, 1);
    column()->addLayout(foot);

    connect(m_table, &QTableWidget::currentCellChanged, this, &ResultsCard::followRow);
    connect(m_table, &QTableWidget::currentCellChanged, this, &ResultsCard::runChosen);
    connect(m_table, &QTableWidget::itemClicked, this, [this](const QTableWidgetItem* cell) {
        if (cell->data(kIsLink).toBool()) {
            m_adopt->trigger();
        }
    });
    connect(&study, &Study::compared, this, &ResultsCard::fill);
    connect(&document, &Document::changed, this, &ResultsCard::markAdopted);
    fill();
}

void ResultsCard::resizeEvent(QResizeEvent* event) {
    Card::resizeEvent(event);
    fitWidth();
}

void ResultsCard::fitWidth() {
    // A splitter does not ask how high wrapped text is, and would let the table cover it.
    m_note->setMinimumHeight(0);
    m_note->setMinimumHeight(m_note->heightForWidth(m_note->width()));

    const auto widthOf = [this](int column) {
        const QAbstractItemView* view = m_table;
        return std::max(view->sizeHintForColumn(column),
                        m_table->horizontalHeader()->sectionSizeHint(column));
    };
    int needed = leastNameWidth(*this) + m_table->verticalScrollBar()->sizeHint().width();
    for (int column = 1; column < m_table->columnCount(); ++column) {
        m_table->showColumn(column);
        needed += widthOf(column);
    }
    for (const int column : kSparedColumns) {
        if (needed > m_table->width()) {
            needed -= widthOf(column);
            m_table->hideColumn(column);
        }
    }
}

const compare::Run* ResultsCard::currentAlgorithm() const {
    const std::vector<compare::Run>& runs = m_study.comparison().runs;
    const int row = m_table->currentRow();
    return row >= 0 && row < std::ssize(runs) && runs[row].online ? &runs[row] : nullptr;
}

void ResultsCard::fill() {
    const QList<QStringList> rows = comparisonCells(m_study.comparison()).mid(1);
    const QTableWidgetItem* current = m_table->item(m_table->currentRow(), 0);
    // Another stream starts on its first row, which is the algorithm that it is about.
    const QString& stream = m_study.comparison().subject.title;
    const bool sameStream = std::exchange(m_stream, stream) == stream;
    const QString currentTitle = current != nullptr && sameStream ? current->text() : QString();
    m_table->setRowCount(static_cast<int>(rows.size()));
    int currentRow = 0;
    for (int row = 0; row < rows.size(); ++row) {
        for (int column = 0; column < m_table->columnCount(); ++column) {
            m_table->setItem(row, column, new QTableWidgetItem(rows[row].value(column)));
        }
        currentRow = rows[row].first() == currentTitle ? row : currentRow;
    }
    m_table->setCurrentCell(currentRow, 0);
    markAdopted();
}

void ResultsCard::markAdopted() {
    for (int row = 0; row < m_table->rowCount(); ++row) {
        if (const compare::Run& run = m_study.comparison().runs[row]; run.online) {
            const bool adopted = run.name == m_document.schedule().settings.algorithm;
            QTableWidgetItem* cell = m_table->item(row, m_table->columnCount() - 1);
            cell->setText(adopted ? tr("In use") : tr("Use"));
            cell->setData(kIsLink, !adopted);
        }
    }
    followRow();
}

void ResultsCard::followRow() {
    const compare::Run* run = currentAlgorithm();
    m_adopt->setEnabled(run != nullptr && run->name != m_document.schedule().settings.algorithm);
    m_worstCase->setEnabled(run != nullptr);
    if (run != nullptr) {
        m_note->setText(withSource(run->online->guarantee.statement, run->online->guarantee.source));
    } else if (m_table->rowCount() > 0 && m_study.comparison().subject.briefing.classic) {
        m_note->setText(tr("Made with foresight."));
    } else if (m_table->rowCount() > 0) {
        const packing::Limit& limit = packing::onlineLimits().back();
        m_note->setText(tr("Made with foresight.") + u' ' + withSource(limit.statement, limit.source));
    } else {
        m_note->setText(tr("Each algorithm that runs gets a row here."));
    }
    fitWidth();
}

} // namespace hourblock
