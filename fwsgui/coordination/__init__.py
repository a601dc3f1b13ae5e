"""Who must agree to a link, the notices that they are sent, their answers, and the deadlines."""
