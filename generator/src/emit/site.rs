/// x
pub fn site() {}
