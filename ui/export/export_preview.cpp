#include "ui/export/export_preview.h"

#include <QComboBox>
#include <QFontDatabase>
#include <QPainter>
#include <QPlainTextEdit>
#include <QScrollArea>
#include <QScrollBar>
#include <QStackedWidget>

namespace hourblock {

/// One page, as wide as it is given.
class PageView : public QWidget {
public:
    void setPage(const Booklet& booklet, qsizetype page) {
        m_booklet = booklet;
        m_number = page;
        updateGeometry();
        update();
    }

    bool hasHeightForWidth() const override { return true; }
    int heightForWidth(int width) const override {
        return m_booklet.pages.isEmpty() ? 0
                                         : qRound(width * m_booklet.paper.height() / m_booklet.paper.width());
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), Qt::white);
        if (m_number < m_booklet.pages.size()) {
            m_booklet.paint(painter, m_number, rect());
        }
    }

private:
    Booklet m_booklet;
    qsizetype m_number = 0;
};

namespace {

QString startOf(const QByteArray& bytes) {
    constexpr qsizetype kMostBytes = 30'000;
    if (bytes.size() <= kMostBytes) {
        return QString::fromUtf8(bytes);
    }
    const qsizetype lineEnd = bytes.lastIndexOf('\n', kMostBytes);
    return QString::fromUtf8(bytes.first(lineEnd > 0 ? lineEnd : kMostBytes)) + u'\n' +
           ExportPreview::tr("… and more, which the preview leaves out.");
}

} // namespace

ExportPreview::ExportPreview()
    : m_parts(new QComboBox), m_views(new QStackedWidget), m_text(new QPlainTextEdit),
      m_scroll(new QScrollArea), m_page(new PageView) {
    m_parts->setAccessibleName(tr("Part to preview"));
    m_parts->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_text->setAccessibleName(tr("Preview"));
    m_text->setReadOnly(true);
    m_text->setTabChangesFocus(true);
    m_text->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_text->setFrameShape(QFrame::NoFrame);
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPointSizeF(0.9 * font().pointSizeF());
    m_text->setFont(fixed);
    m_scroll->setAccessibleName(tr("Page preview"));
    m_scroll->setFrameShape(QFrame::NoFrame);
    m_scroll->setWidgetResizable(true);
    m_scroll->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    m_scroll->setWidget(m_page);
    m_views->addWidget(m_text);
    m_views->addWidget(m_scroll);

    addHeading(tr("Preview"))->addWidget(m_parts);
    column()->addWidget(m_views, 1);
    m_parts->hide();
    connect(m_parts, &QComboBox::activated, this, &ExportPreview::showPart);
}

void ExportPreview::setExport(Export made) {
    m_export = std::move(made);
    QStringList names;
    for (qsizetype page = 1; page <= m_export.pages.pages.size(); ++page) {
        names.append(tr("Page %1 of %2").arg(page).arg(m_export.pages.pages.size()));
    }
    for (const NamedBytes& file : std::as_const(m_export.files)) {
        if (!file.path.isEmpty()) {
            names.append(file.path);
        }
    }
    const int shown = std::max(0, int(names.indexOf(m_parts->currentText())));
    m_parts->clear();
    m_parts->addItems(names);
    m_parts->setCurrentIndex(shown);
    m_parts->setVisible(!names.isEmpty());
    showPart(shown);
}

void ExportPreview::showPart(int index) {
    if (m_export.pages.pages.isEmpty()) {
        m_text->setPlaceholderText(m_export.files.isEmpty() ? tr("There is nothing to preview.")
                                                            : tr("This file would be empty."));
        m_text->setPlainText(startOf(m_export.files.value(index).bytes));
        m_views->setCurrentWidget(m_text);
    } else {
        m_page->setPage(m_export.pages, index);
        m_scroll->verticalScrollBar()->setValue(0);
        m_views->setCurrentWidget(m_scroll);
    }
}

} // namespace hourblock
