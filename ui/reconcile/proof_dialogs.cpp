#include "ui/reconcile/proof_dialogs.h"

#include "core/formats/read/typed.h"
#include "core/formats/read/values/dates.h"
#include "core/formats/write/as_run/as_run_reports.h"
#include "core/formats/write/save.h"
#include "core/model/text.h"
#include "core/report/as_run/affidavits.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"

#include <QComboBox>
#include <QFileDialog>
#include <QRegularExpression>
#include <QSettings>

namespace hourblock {
namespace {

constexpr const char* kProofFolder = "reconcile/reports";

/// The fields that both reports have.
class ProofDialog : public FormDialog {
public:
    ProofDialog(const Document& document, QWidget* parent, const QString& title, const QStringList& formats)
        : FormDialog(parent, title, Text::tr("Save")),
          m_station(QFileInfo(document.path()).completeBaseName()), m_format(new QComboBox) {
        // Stations bill and report by the month.
        const auto [first, last] = report::reconciledDays(document.schedule());
        const QDate month(last.year(), last.month(), 1);
        m_from = addText(Text::tr("&From"), std::max(first, month).toString(Qt::ISODate));
        m_to = addText(Text::tr("&To"), last.toString(Qt::ISODate));
        for (const QString& format : formats) {
            m_format->addItem(format == u"xlsx" ? Text::tr("Excel workbook") : format.toUpper(), format);
        }
        addField(Text::tr("For&mat"), m_format);
        m_folder = addText(
            Text::tr("F&older"),
            QSettings()
                .value(kProofFolder, QFileInfo(document.path()).absoluteDir().filePath(Text::tr("Reports")))
                .toString());
        QAction* browse =
            m_folder->addAction(style()->standardIcon(QStyle::SP_DirOpenIcon), QLineEdit::TrailingPosition);
        browse->setText(Text::tr("Choose a folder"));
        connect(browse, &QAction::triggered, this, [this] {
            const QString chosen = QFileDialog::getExistingDirectory(this, {}, m_folder->text());
            m_folder->setText(chosen.isEmpty() ? m_folder->text() : chosen);
        });
    }

    QString format() const { return m_format->currentData().toString(); }

    AiredChoice choice() const {
        const AiredChoice chosen{
            .from = Form::read(m_from, parseDate), .to = Form::read(m_to, parseDate), .station = m_station};
        if (chosen.to < chosen.from) {
            throw Error(Text::tr("The last day lies before the first."));
        }
        return chosen;
    }

    /// "Harbour Motors 2027-03-01 to 2027-03-31.pdf", and one that no other of `files` has.
    QString fileName(QString subject, const QList<NamedBytes>& files = {}) const {
        static const QRegularExpression unsafe(R"(^\.|[\x00-\x1F/\\:*?"<>|])");
        subject = subject.left(60).replace(unsafe, "_");
        const AiredChoice days = choice();
        const QString ending =
            Text::tr(" %1 to %2.%3")
                .arg(days.from.toString(Qt::ISODate), days.to.toString(Qt::ISODate), format());
        const auto isTaken = [&](const NamedBytes& file) {
            return file.path.compare(subject + ending, Qt::CaseInsensitive) == 0;
        };
        while (std::ranges::any_of(files, isTaken)) {
            subject += u'_';
        }
        return subject + ending;
    }

    /// Throws Error, and Cancelled when the user keeps files that are in the way.
    QString save(const QList<NamedBytes>& files) {
        const QDir folder(m_folder->text().trimmed());
        const qsizetype existing =
            std::ranges::count_if(files, [&](const NamedBytes& file) { return folder.exists(file.path); });
        if (existing > 0 &&
            !confirm(this, Text::tr("The folder has %1 of these files already.").arg(existing),
                     Text::tr("Replace"))) {
            throw Cancelled();
        }
        saveFiles(folder.absolutePath(), files);
        QSettings().setValue(kProofFolder, folder.absolutePath());
        return files.size() == 1 ? Text::tr("Saved %1.").arg(folder.absoluteFilePath(files.first().path))
                                 : Text::tr("Saved %1 files in %2.")
                                       .arg(QString::number(files.size()), folder.absolutePath());
    }

private:
    QString m_station;
    QLineEdit* m_from = nullptr;
    QLineEdit* m_to = nullptr;
    QComboBox* m_format;
    QLineEdit* m_folder = nullptr;
};

QStringList advertisersBetween(const Schedule& schedule, QDate first, QDate last) {
    const auto [from, to] = report::timeOfDays(schedule, first, last);
    QStringList names;
    for (const report::Affidavit& affidavit : report::affidavitsOf(schedule, from, to)) {
        names << affidavit.advertiser;
    }
    return names;
}

} // namespace

QString saveAffidavits(const Document& document, QWidget* parent) {
    constexpr int kDaysListed = 92;
    // A copy, since the document may follow another program while the dialog is open.
    const Schedule schedule = document.schedule(); // NOLINT(performance-unnecessary-copy-initialization)
    ProofDialog dialog(document, parent, Text::tr("Affidavits"), {"pdf", "xlsx", "csv"});
    auto* advertiser = new QComboBox;
    advertiser->addItem(Text::tr("Each, in a file of its own"));
    const QDate last = report::reconciledDays(schedule).second;
    advertiser->addItems(advertisersBetween(schedule, last.addDays(-kDaysListed), last));
    dialog.addField(Text::tr("&Advertiser"), advertiser);
    dialog.addNote(
        Text::tr("An affidavit lists only what an as-run log, or your correction, shows to have aired."));
    QString outcome;
    dialog.run([&] {
        AiredChoice choice = dialog.choice();
        const QString format = dialog.format();
        QStringList names =
            advertiser->currentIndex() > 0 ? QStringList(advertiser->currentText()) : QStringList();
        QByteArrayList contents;
        runWithProgress(&dialog, Text::tr("Writing affidavits"), [&](const Progress& progress) {
            names = names.isEmpty() ? advertisersBetween(schedule, choice.from, choice.to) : names;
            for (const QString& name : std::as_const(names)) {
                progress.at(static_cast<double>(contents.size()) / static_cast<double>(names.size()));
                choice.advertiser = name;
                contents << writeAffidavits(schedule, choice, format);
            }
        });
        if (names.isEmpty()) {
            throw Error(Text::tr("No spot aired or was scheduled on those days."));
        }
        QList<NamedBytes> files;
        for (qsizetype index = 0; index < names.size(); ++index) {
            files.append({dialog.fileName(names.at(index), files), contents.at(index)});
        }
        outcome = dialog.save(files);
    });
    return outcome;
}

QString saveMusicReport(const Document& document, QWidget* parent) {
    // A copy, since the document may follow another program while the dialog is open.
    const Schedule schedule = document.schedule(); // NOLINT(performance-unnecessary-copy-initialization)
    const QList<Cut> library = document.station().library;
    ProofDialog dialog(document, parent, Text::tr("Music Report"), {"xlsx", "csv"});
    dialog.addNote(Text::tr(
        "Each song that aired, with its plays, and its album, label and ISRC where the library has them."));
    QString outcome;
    dialog.run([&] {
        const AiredChoice choice = dialog.choice();
        const QString format = dialog.format();
        QByteArray bytes;
        runWithProgress(&dialog, Text::tr("Writing the report"), [&](const Progress& /*progress*/) {
            bytes = writeMusicReport(schedule, library, choice, format);
        });
        outcome = dialog.save({{dialog.fileName(Text::tr("Music")), bytes}});
    });
    return outcome;
}

} // namespace hourblock
