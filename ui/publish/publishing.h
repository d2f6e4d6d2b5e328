#pragma once

#include "core/formats/write/publish.h"
#include "ui/common/background.h"

#include <QAction>

namespace hourblock {

class Document;

/// Publishes the station's log, and keeps track of how its playout folder differs from it.
class Publishing : public QObject {
    Q_OBJECT

public:
    Publishing(Document& document, QWidget* window);

    /// Asks for the folder only the first time.
    QAction* const publishNow;
    QAction* const setUp;

    /// For the status bar: its text says which hours are out of date, and it opens the set-up.
    QAction* const state;

signals:
    /// Whenever the folder has been looked at: a sentence for each thing that will not air as planned.
    void faultsFound(const QStringList& faults);

private:
    struct Standing {
        QString summary; ///< Empty when the station has no playout folder.
        QList<ExportWarning> details;
    };

    static Standing standingOf(const Schedule& log, const PlayoutFolder& folder, const Progress& progress);
    void look();
    void show(Standing standing);
    void publishTo(PlayoutFolder folder);
    void publishAsBefore();
    void showDialog();

    Document& m_document;
    QWidget* m_window;
    Standing m_standing;
    BackgroundJob<Standing> m_looking;
};

} // namespace hourblock
