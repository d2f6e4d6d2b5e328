#pragma once

#include "ui/library/listing.h"

#include <QAbstractTableModel>

namespace hourblock {

class Document;

/// A listing's rows. It reads each cut from the document, so an edit shows before the rows are sorted anew.
class LibraryModel : public QAbstractTableModel {
public:
    LibraryModel(Document& document, QObject* parent);

    const Listing& listing() const { return m_listing; }

    /// The selection stays with its cuts wherever the rows are the same ones.
    void setListing(Listing listing);

    /// Null for one that has just been removed.
    const Cut* cutAt(int row) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    QString textOf(const Cut& cut, LibraryColumn column) const;
    QString timeText(std::optional<Instant> moment) const;

    Document& m_document;
    Listing m_listing;
};

} // namespace hourblock
