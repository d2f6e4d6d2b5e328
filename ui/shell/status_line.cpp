#include "ui/shell/status_line.h"

#include "core/model/station.h"
#include "core/model/text.h"
#include "ui/document/document.h"

#include <QDeadlineTimer>
#include <QEvent>
#include <QStatusBar>

namespace hourblock {
namespace {

QString statusOf(const Document& document) {
    const Schedule& schedule = document.schedule();
    QStringList parts{
        document.saveProblem().isEmpty() ? Text::tr("Saved") : Text::tr("Not saved"),
        schedule.isLog
            ? Text::tr("%1 planned").arg(countedBlocks(plannedCount(schedule), schedule.settings.blockLength))
            : Text::tr("%1 placed").arg(placedCount(schedule))};
    for (const auto& [count, text] : {std::pair(schedule.waiting.size(), Text::tr("%1 waiting")),
                                      std::pair(schedule.unplaced.size(), Text::tr("%1 unplaced")),
                                      std::pair(schedule.skipped.size(), Text::tr("%1 skipped"))}) {
        if (count > 0) {
            parts << text.arg(count);
        }
    }
    if (schedule.isLog) {
        parts << schedule.settings.zone;
    } else if (schedule.onAir) {
        parts << Text::tr("On air");
    }
    return parts.join(" · ");
}

class HintFilter : public QObject {
public:
    explicit HintFilter(QMainWindow& window) : QObject(&window), m_bar(window.statusBar()) {
        connect(m_bar, &QStatusBar::messageChanged, this, [this](const QString& message) {
            m_news = QDeadlineTimer(std::chrono::seconds(message.isEmpty() || message == m_hint ? 0 : 6));
        });
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::StatusTip) {
            return false;
        }
        m_hint = static_cast<QStatusTipEvent*>(event)->tip();
        return !m_news.hasExpired();
    }

private:
    QStatusBar* m_bar;
    QString m_hint;
    QDeadlineTimer m_news;
};

} // namespace

void putNewsBeforeHints(QMainWindow& window) {
    window.installEventFilter(new HintFilter(window));
}

Label* makeStatusLine(const Document& document) {
    auto* status = new Label({}, &Theme::muted);
    status->setObjectName("status");
    status->setIndent(8);
    QObject::connect(&document, &Document::changed, status, [&document, status] {
        status->setText(statusOf(document));
        status->setToolTip(plainToolTip(document.path()));
    });
    return status;
}

} // namespace hourblock
