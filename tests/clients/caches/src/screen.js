// Relay's compiler reads this file. Apollo Client is given the text that it compiles.
graphql`
  query screenQuery($course: ID!) {
    course(id: $course) {
      __typename
      id
      assignmentsConnection {
        nodes {
          __typename
          id
          allDates {
            __typename id title dueAt lockAt
            set { __typename id type }
            override { __typename id lockAt }
          }
          rubric {
            __typename id pointsPossible
            criteria { __typename id points ratings { __typename id points } }
          }
          submissionsConnection {
            nodes {
              __typename
              id
              rubricAssessmentsConnection(filter: {forAllAttempts: true}) {
                nodes { __typename id score assessmentRatings { __typename _id points comments } }
              }
            }
          }
        }
      }
    }
  }
`;

graphql`
  query screenLabelQuery($id: ID!) {
    nodes(ids: [$id]) { __typename id ... on StudentLabel { name } }
  }
`;

graphql`
  mutation screenDeleteMutation($id: ID!) {
    deleteStudentLabel(input: {id: $id}) { deletedNodeId @deleteRecord }
  }
`;
