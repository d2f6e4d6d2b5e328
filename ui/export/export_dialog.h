#pragma once

#include "ui/common/background.h"
#include "ui/export/export_form.h"

#include <QDialog>

class QPushButton;

namespace hourblock {

class Document;
class ExportPreview;
class ExportWarnings;

/// Chooses an export or a printout beside its preview and warnings. It stays open, with the reason, until
/// that has worked.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(Document& document, ExportForm::Target target, QWidget* parent);

    /// What was done, in a sentence.
    const QString& outcome() const { return m_outcome; }

    void accept() override;

private:
    struct Draft {
        Export made;
        QString problem;
    };

    ExportChoice chosen() const;
    void refresh();
    void showDraft(Draft draft);
    void showWarnings(const Export& made);
    void fill();

    /// Runs `action`, and shows why if it throws.
    void attempt(const std::function<void()>& action);

    /// False when the user has thought better of it.
    bool write();
    bool print();

    Document& m_document;
    ExportForm::Target m_target;
    ExportForm* m_form;
    ExportPreview* m_preview;
    ExportWarnings* m_warnings;
    Label* m_problem;
    QPushButton* m_go = nullptr;
    QString m_outcome;
    BackgroundJob<Draft> m_drafts;
};

} // namespace hourblock
