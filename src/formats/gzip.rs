//! Files that are compressed with gzip, as `.svgz` is.

use std::io::Read;

use flate2::read::MultiGzDecoder;

use super::text::MAX_BYTES;

pub fn is_recognised(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

pub fn unpack(bytes: &[u8]) -> Result<Vec<u8>, String> {
    let mut unpacked = Vec::new();
    (MultiGzDecoder::new(bytes).take(MAX_BYTES as u64 + 1).read_to_end(&mut unpacked))
        .map_err(|_| "this compressed file is damaged or cut short: save it again")?;
    if unpacked.len() > MAX_BYTES {
        Err(format!("it unpacks to more than the limit of {} MB", MAX_BYTES >> 20))
    } else if is_recognised(&unpacked) {
        Err("this file is compressed twice: unpack it once".into())
    } else {
        Ok(unpacked)
    }
}
