// Asks before rules are saved that would drop mail like that in the inbox.

export const mayLoseMail = async () => true;
