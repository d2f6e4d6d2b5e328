#include "ui/common/background.h"

#include "ui/common/labels.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QProgressBar>
#include <QTimer>

#include <future>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// Stays up after Cancel, until the work has really stopped.
class ProgressDialog : public QDialog {
public:
    ProgressDialog(QWidget* parent, const QString& title, std::stop_source stop)
        : QDialog(parent), m_stop(std::move(stop)) {
        setObjectName("progress");
        setWindowTitle(title);
        setMinimumWidth(360);
        m_bar->setRange(0, 0);
        m_bar->setAccessibleName(title);
        auto* column = new QVBoxLayout(this);
        column->addWidget(noteLabel(title + u'…', &Theme::text));
        column->addWidget(m_bar);
        column->addWidget(m_buttons);
        connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    }

    void setFraction(double fraction) {
        if (fraction > 0) {
            m_bar->setRange(0, 100);
            m_bar->setValue(qRound(fraction * 100));
        }
    }

    void reject() override {
        m_stop.request_stop();
        m_buttons->setEnabled(false);
    }

private:
    std::stop_source m_stop;
    QProgressBar* m_bar = new QProgressBar;
    QDialogButtonBox* m_buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
};

} // namespace

void runWithProgress(QWidget* parent, const QString& title,
                     const std::function<void(const Progress&)>& work) {
    const std::stop_source stop;
    std::atomic<double> fraction = 0;
    const Progress progress{stop.get_token(), [&fraction](double done) { fraction = done; }};
    // A thread of its own: the shared pool may be busy with jobs that an edit must not wait for.
    std::future<void> result = std::async(std::launch::async, [&] { work(progress); });

    if (result.wait_for(100ms) != std::future_status::ready) {
        ProgressDialog dialog(parent, title, stop);
        QTimer poll;
        QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
            dialog.setFraction(fraction);
            if (result.wait_for(0ms) == std::future_status::ready) {
                dialog.accept();
            }
        });
        poll.start(20ms);
        dialog.exec();
    }
    result.get();
}

} // namespace hourblock
