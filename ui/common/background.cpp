#include "ui/common/background.h"

#include "ui/common/labels.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QProgressBar>

#include <future>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// Stays up after Cancel, until the work has really stopped.
class ProgressDialog : public QDialog {
public:
    ProgressDialog(QWidget* parent, const QString& title, std::function<void()> stop)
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
        m_stop();
        m_buttons->setEnabled(false);
    }

private:
    std::function<void()> m_stop;
    QProgressBar* m_bar = new QProgressBar;
    QDialogButtonBox* m_buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
};

/// Only the window's thread touches them.
std::vector<std::future<void>>& jobThreads() {
    static std::vector<std::future<void>> threads;
    return threads;
}

} // namespace

JobFailures& JobFailures::instance() {
    static JobFailures failures;
    return failures;
}

void startJobThread(std::function<void()> job) {
    static std::once_flag registered;
    std::call_once(registered, [] { qAddPostRoutine([] { jobThreads().clear(); }); });
    std::erase_if(jobThreads(), [](const std::future<void>& thread) {
        return thread.wait_for(0s) == std::future_status::ready;
    });
    // What the job owns is freed on its own thread, too.
    jobThreads().push_back(
        std::async(std::launch::async, [job = std::move(job)]() mutable { std::exchange(job, {})(); }));
}

void runWithProgress(QWidget* parent, const QString& title,
                     const std::function<void(const Progress&)>& work) {
    const auto task = std::make_shared<std::packaged_task<void(const Progress&)>>(std::cref(work));
    std::future<void> result = task->get_future();
    std::optional<ProgressDialog> dialog;
    BackgroundJob<bool> job([&](bool) { dialog->accept(); });
    job.start([task](const Progress& progress) {
        (*task)(progress);
        return true;
    });
    if (result.wait_for(100ms) != std::future_status::ready) {
        dialog.emplace(parent, title, [&] { job.stop(); });
        QTimer poll;
        poll.callOnTimeout([&] { dialog->setFraction(job.fraction()); });
        poll.start(50ms);
        dialog->exec();
    }
    result.get();
}

} // namespace hourblock
