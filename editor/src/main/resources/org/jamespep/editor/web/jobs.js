// The wizard's jobs, and what it asks for each.

const sender = {name: 'sender', label: 'Address, or @domain', required: true, placeholder: 'sam@example.org'};

export const JOBS = {
  vacation: {
    title: 'Reply while I am away',
    fields: [
      {name: 'from', label: 'First day (optional)', type: 'date'},
      {name: 'to', label: 'Last day (optional)', type: 'date'},
      {name: 'subject', label: 'Subject', required: true, value: 'I am away'},
      {name: 'text', label: 'Message', tag: 'textarea', required: true, rows: 3},
    ],
  },
  block: {title: 'Block a sender', fields: [sender]},
  allow: {title: 'Always allow a sender', fields: [sender]},
  list: {
    title: 'File a mailing list',
    fields: [
      {name: 'list', label: 'The list’s address or List-Id', required: true, placeholder: 'llamas.example.org'},
      {name: 'folder', label: 'Folder', required: true, placeholder: 'Lists/Llamas'},
    ],
  },
  forward: {
    title: 'Forward mail',
    fields: [
      {name: 'address', label: 'Forward to', required: true, placeholder: 'me@example.net'},
      {name: 'subject', label: 'Only if the subject contains (optional)'},
      {name: 'keep', label: 'Keep a copy here', type: 'checkbox', checked: true},
    ],
  },
  spam: {
    title: 'Filter spam',
    fields: [{
      name: 'level',
      label: 'Level',
      tag: 'select',
      choices: {low: 'Low: fewest mistakes', medium: 'Medium', high: 'High: catches the most'},
    }],
  },
};
