#include "core/formats/read/workbook/archive.h"

#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/xml.h"
#include "core/model/text.h"

#include <quazip.h>
#include <quazipfile.h>

namespace hourblock::read {
namespace {

/// Breaks off at an endless text, which the XML reader would gather in memory before anyone could see it.
class Member : public QuaZipFile {
public:
    using QuaZipFile::QuaZipFile;

    bool hasEndlessText() const { return m_sinceTag > kMostBetweenTags; }

protected:
    qint64 readData(char* data, qint64 most) override {
        const qint64 size = hasEndlessText() ? -1 : QuaZipFile::readData(data, most);
        if (size > 0) {
            m_sinceTag = QByteArrayView(data, size).contains('<') ? 0 : m_sinceTag + size;
        }
        return size;
    }

private:
    qint64 m_sinceTag = 0;
};

} // namespace

Archive::Archive(const QByteArray& bytes) : m_zip(std::make_unique<QuaZip>(&m_buffer)) {
    m_buffer.setData(bytes);
    if (!m_zip->open(QuaZip::mdUnzip)) {
        throw Error(Text::tr("the workbook is damaged or cut short"));
    }
}

Archive::~Archive() = default;

bool Archive::withXml(const QString& member, const std::function<void(Xml&)>& read) {
    QuaZipFileInfo64 info;
    if (!m_zip->setCurrentFile(member, QuaZip::csInsensitive) || !m_zip->getCurrentFileInfo(&info)) {
        return false;
    }
    // Unpacking stops at the declared size, so a member that understates it gains nothing.
    if (std::cmp_greater(info.uncompressedSize, kMostUnpackedBytes - m_unpacked)) {
        refuse(Limit::UnpackedSize);
    }
    const auto size = static_cast<qint64>(info.uncompressedSize);
    m_unpacked += size;

    Member file(m_zip.get());
    if (info.isEncrypted() || !file.open(QIODevice::ReadOnly)) {
        throw Error(Text::tr("the workbook's part %1 cannot be unpacked").arg(member));
    }
    Xml xml(&file, size);
    read(xml);
    file.close();
    if (file.hasEndlessText()) {
        refuse(Limit::CellSize);
    }
    if (xml.failed() || file.getZipError() != UNZ_OK) {
        throw Error(Text::tr("the workbook's part %1 is damaged").arg(member));
    }
    return true;
}

} // namespace hourblock::read
